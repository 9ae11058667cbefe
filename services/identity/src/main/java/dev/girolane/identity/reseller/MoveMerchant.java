package dev.girolane.identity.reseller;

import dev.girolane.database.Steps;
import dev.girolane.identity.account.Account;
import dev.girolane.identity.account.ManageAccounts;
import dev.girolane.identity.apikey.ApiKeyRepository;
import dev.girolane.identity.audit.AuditedTransaction;
import dev.girolane.identity.client.ClientRepository;
import dev.girolane.identity.mail.Letter;
import dev.girolane.identity.mail.Mail;
import dev.girolane.identity.user.UserRepository;
import dev.girolane.model.account.AccountTerms;
import dev.girolane.model.account.AccountView;
import dev.girolane.model.id.AccountId;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts a merchant under another reseller, or under none. Its earlier payments keep the reseller that they were made under. */
@Singleton
final class MoveMerchant {
    private final ManageAccounts accounts;
    private final ApiKeyRepository keys;
    private final ClientRepository clients;
    private final UserRepository users;
    private final Mail mail;
    private final Clock clock;

    MoveMerchant(
            ManageAccounts accounts,
            ApiKeyRepository keys,
            ClientRepository clients,
            UserRepository users,
            Mail mail,
            Clock clock) {
        this.accounts = accounts;
        this.keys = keys;
        this.clients = clients;
        this.users = users;
        this.mail = mail;
        this.clock = clock;
    }

    Uni<AccountView> under(AuditedTransaction audited, AccountId id, @Nullable AccountId reseller) {
        return accounts.lock(audited, id)
                .invoke(() -> audited.caller().requireOperator())
                .call(merchant -> leave(audited, merchant.view(), reseller))
                .call(merchant -> accounts.moveUnder(audited, merchant, reseller))
                .map(Account::view);
    }

    /** The owners are told, because {@code webhooks-out} pauses the endpoints and removes the senders that the reseller set. */
    private Uni<?> leave(AuditedTransaction audited, AccountView merchant, @Nullable AccountId next) {
        AccountId present = merchant.resellerId();
        if (present == null || present.equals(next)) {
            return Steps.done();
        }
        return checkFreeToLeave(merchant, present)
                .call(() -> checkUsers(merchant.id(), present))
                .call(() -> checkLeftBehind(merchant.id()))
                .chain(() -> users.ownersToTell(merchant.id()))
                .chain(owners -> mail.send(
                        audited, merchant.id(), owners, words -> Letter.of(words, "left_reseller", merchant.name())));
    }

    /** Whom the reseller invited may be its own staff or the merchant's. Only a person can tell which, so nobody is removed here. */
    private Uni<?> checkUsers(AccountId merchant, AccountId reseller) {
        return users.invitedBy(reseller, merchant).invoke(invited -> {
            if (!invited.isEmpty()) {
                throw Problem.conflict(
                        "reseller_invited_users",
                        "The present reseller invited these users. Confirm those who are the merchant's own, and remove the others: "
                                + String.join(", ", invited));
            }
        });
    }

    /** Removing one of the reseller's people leaves the keys and clients that they made working. */
    private Uni<?> checkLeftBehind(AccountId merchant) {
        return keys.leftBehindIn(merchant, clock.instant())
                .chain(ofKeys -> clients.leftBehindIn(merchant)
                        .map(ofClients -> Stream.concat(ofKeys.stream(), ofClients.stream())
                                .toList()))
                .invoke(ids -> {
                    if (!ids.isEmpty()) {
                        throw Problem.conflict(
                                "removed_users_hold_keys",
                                "Users who have been removed made these keys or OAuth clients, which still work. Replace or revoke them first: "
                                        + String.join(", ", ids));
                    }
                });
    }

    /** A reseller's keys are limited only while it is the merchant's reseller, so it must hold none when that ends. */
    private Uni<?> checkFreeToLeave(AccountView merchant, AccountId present) {
        if (merchant.fundsDestination() == AccountTerms.FundsDestination.RESELLER) {
            throw Problem.conflict(
                    "funds_go_to_reseller",
                    "This merchant's money goes straight to its reseller. Set funds_destination to platform first.");
        }
        return keys.countMadeBy(present, merchant.id(), clock.instant())
                .chain(ofKeys -> clients.countMadeBy(present, merchant.id()).map(ofClients -> ofKeys + ofClients))
                .invoke(held -> {
                    if (held > 0) {
                        throw Problem.conflict(
                                "reseller_holds_keys",
                                "The present reseller made keys or OAuth clients of this merchant that still work. Revoke those first.");
                    }
                });
    }
}
