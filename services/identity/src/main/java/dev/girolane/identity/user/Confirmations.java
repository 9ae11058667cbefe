package dev.girolane.identity.user;

import dev.girolane.database.Steps;
import dev.girolane.identity.account.Account;
import dev.girolane.identity.audit.AuditedTransaction;
import dev.girolane.identity.mail.Letter;
import dev.girolane.identity.mail.Mail;
import dev.girolane.model.account.AccountType;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.Roles;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;

/**
 * A key cannot change payout accounts, so a stolen one must not get there by inviting its thief. Whoever an account's own key lets
 * in or promotes waits for a day, in which the owners are told.
 */
@Singleton
public final class Confirmations {
    private static final Duration WAIT = Duration.ofDays(1);

    private final UserRepository users;
    private final Mail mail;
    private final Clock clock;

    Confirmations(UserRepository users, Mail mail, Clock clock) {
        this.users = users;
        this.mail = mail;
        this.clock = clock;
    }

    /** Refuses a person who is still waiting. */
    public Uni<Void> requireConfirmed(Caller caller) {
        return isUnconfirmed(caller)
                .invoke(waiting -> {
                    if (waiting) {
                        throw Problem.forbidden(
                                "user_unconfirmed",
                                "An API key let you in. Ask an owner to confirm you, or wait until a day has passed.");
                    }
                })
                .replaceWithVoid();
    }

    /** After a user was invited or given another role. Someone who is waiting cannot spare another the wait. */
    Uni<Void> roleGiven(AuditedTransaction audited, Account account, User user) {
        Caller caller = audited.caller();
        // The operator's key may change payout accounts itself.
        if (caller.ownType() == AccountType.OPERATOR) {
            return Steps.done();
        }
        boolean byOwnKey = caller.user() == null && caller.actor() == null;
        return isUnconfirmed(caller).chain(waiting -> {
            if (!byOwnKey && !waiting) {
                return Steps.done();
            }
            user.awaitConfirmation(clock.instant().plus(WAIT));
            return Caller.covers(Roles.scopesOf(user.view().role()), "payout_accounts.write")
                    ? tellOwners(audited, account, user)
                    : Steps.done();
        });
    }

    private Uni<Boolean> isUnconfirmed(Caller caller) {
        Caller.Person person = caller.user();
        return person == null
                ? Steps.just(false)
                : users.findById(person.id()).map(user -> user == null || user.isUnconfirmedAt(clock.instant()));
    }

    private Uni<Void> tellOwners(AuditedTransaction audited, Account account, User user) {
        return users.ownersToTell(account.id())
                .chain(owners -> mail.send(
                        audited,
                        account.id(),
                        owners.stream()
                                .filter(owner -> !owner.email().equals(user.email()))
                                .toList(),
                        words -> Letter.of(
                                words,
                                "confirm_user",
                                user.email(),
                                Letter.role(words, user.view().role()),
                                account.view().name())));
    }
}
