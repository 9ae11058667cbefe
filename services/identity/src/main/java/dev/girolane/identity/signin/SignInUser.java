package dev.girolane.identity.signin;

import static dev.girolane.database.PanacheTransactions.PANACHE;

import com.nimbusds.oauth2.sdk.OAuth2Error;
import dev.girolane.database.Steps;
import dev.girolane.identity.account.AccountRepository;
import dev.girolane.identity.audit.AuditAction;
import dev.girolane.identity.audit.AuditLog;
import dev.girolane.identity.audit.AuditedTransaction;
import dev.girolane.identity.audit.Author;
import dev.girolane.identity.client.ClientView;
import dev.girolane.identity.oauth.OAuthError;
import dev.girolane.identity.session.SignIns;
import dev.girolane.identity.user.ManageUsers;
import dev.girolane.identity.user.Passwords;
import dev.girolane.identity.user.Tickets;
import dev.girolane.identity.user.Totp;
import dev.girolane.identity.user.User;
import dev.girolane.identity.user.UserRepository;
import dev.girolane.identity.user.UserView;
import dev.girolane.model.account.AccountType;
import dev.girolane.web.caller.Call;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import java.time.Clock;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** Checks a password and then, if the user has one, a second factor. */
@Singleton
final class SignInUser {
    private final UserRepository users;
    private final AccountRepository accounts;
    private final Passwords passwords;
    private final Totp totp;
    private final ManageUsers manager;
    private final Tickets tickets;
    private final Throttle throttle;
    private final SignIns signIns;
    private final AuditLog audit;
    private final Clock clock;

    sealed interface Outcome {}

    record Wrong() implements Outcome {}

    record NeedsCode(String ticket) implements Outcome {}

    record Done(String code) implements Outcome {}

    SignInUser(
            UserRepository users,
            AccountRepository accounts,
            Passwords passwords,
            Totp totp,
            ManageUsers manager,
            Tickets tickets,
            Throttle throttle,
            SignIns signIns,
            AuditLog audit,
            Clock clock) {
        this.users = users;
        this.accounts = accounts;
        this.passwords = passwords;
        this.totp = totp;
        this.manager = manager;
        this.tickets = tickets;
        this.throttle = throttle;
        this.signIns = signIns;
        this.audit = audit;
        this.clock = clock;
    }

    Uni<Outcome> withPassword(Call call, Authorization request, String email, String password) {
        return throttled(
                call,
                email,
                () -> Panache.withSession(() -> users.signingInAs(email))
                        .chain(found -> passwords
                                .matches(password, found.map(User::passwordHash).orElse(null))
                                .chain(right -> right ? afterPassword(call, request, found.orElseThrow()) : wrong())));
    }

    Uni<Outcome> withCode(Call call, Authorization request, String ticket, String code) {
        return tickets.holder(ticket, Set.of(Tickets.Purpose.SECOND_FACTOR))
                .chain(users::read)
                .map(found -> found.orElseThrow(Tickets::spent))
                .chain(known -> throttled(
                        call,
                        known.email(),
                        () -> locked(call, known, (audited, user) -> checkCode(audited, request, user, ticket, code))));
    }

    private Uni<Outcome> checkCode(
            AuditedTransaction audited, Authorization request, User user, String ticket, String code) {
        return accept(audited, user, code)
                .chain(right -> right
                        ? tickets.spend(audited.transaction(), ticket).chain(() -> finish(audited, request, user))
                        : wrong());
    }

    private Uni<Boolean> accept(AuditedTransaction audited, User user, String code) {
        return totp.accept(user, code) ? Steps.just(true) : manager.useRecoveryCode(audited, user, code);
    }

    private Uni<Outcome> afterPassword(Call call, Authorization request, User checked) {
        return locked(call, checked.view(), (audited, user) -> {
            // The password may have been changed while its hash was being worked out.
            if (!Objects.equals(user.passwordHash(), checked.passwordHash())) {
                return wrong();
            }
            return user.view().totpEnabled()
                    ? tickets.issue(audited.transaction(), user.id(), Tickets.Purpose.SECOND_FACTOR)
                            .map(NeedsCode::new)
                    : finish(audited, request, user);
        });
    }

    /** A client serves its own account's users. The operator's serve everyone's. */
    private Uni<Outcome> finish(AuditedTransaction audited, Authorization request, User user) {
        ClientView client = request.client();
        return accounts.byId(client.accountId())
                .chain(registrar -> {
                    if (!client.accountId().equals(user.accountId())
                            && registrar.orElseThrow().view().type() != AccountType.OPERATOR) {
                        throw new OAuthError(
                                OAuth2Error.ACCESS_DENIED, "This client is for the users of another account.");
                    }
                    user.signedIn(clock.instant());
                    user.setLanguage(request.screens().language());
                    return audit.append(audited, AuditAction.of(user.accountId(), "user.signed_in", user.id()));
                })
                .chain(() -> signIns.begin(audited.transaction(), request.by(user, clock.instant())))
                .map(Done::new);
    }

    private Uni<Outcome> locked(Call call, UserView known, BiFunction<AuditedTransaction, User, Uni<Outcome>> step) {
        return PANACHE.transaction(transaction -> users.findById(known.id(), LockModeType.PESSIMISTIC_WRITE)
                .chain(user -> user == null
                        ? wrong()
                        : step.apply(
                                new AuditedTransaction(
                                        transaction, call, Author.inBrowser(call, known.accountId(), known.id())),
                                user)));
    }

    /** A right password alone forgives nothing, or whoever had it could guess codes without end. */
    private Uni<Outcome> throttled(Call call, String email, Supplier<Uni<Outcome>> attempt) {
        String address = call.clientAddress();
        return throttle.count(Throttle.Action.SIGN_IN, email, address)
                .chain(attempt::get)
                .call(outcome -> outcome instanceof Done ? throttle.forgive(email, address) : Steps.done());
    }

    private static Uni<Outcome> wrong() {
        return Steps.just(new Wrong());
    }
}
