package dev.girolane.identity.reseller;

import dev.girolane.database.Steps;
import dev.girolane.identity.account.Account;
import dev.girolane.identity.account.ManageAccounts;
import dev.girolane.identity.apikey.ApiKeyRepository;
import dev.girolane.identity.audit.AuditedTransaction;
import dev.girolane.identity.client.ClientRepository;
import dev.girolane.model.account.AccountTerms;
import dev.girolane.model.account.AccountView;
import dev.girolane.model.id.AccountId;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import org.jspecify.annotations.Nullable;

/** Puts a merchant under another reseller, or under none. Its earlier payments keep the reseller that they were made under. */
@Singleton
final class MoveMerchant {
    private final ManageAccounts accounts;
    private final ApiKeyRepository keys;
    private final ClientRepository clients;
    private final Clock clock;

    MoveMerchant(ManageAccounts accounts, ApiKeyRepository keys, ClientRepository clients, Clock clock) {
        this.accounts = accounts;
        this.keys = keys;
        this.clients = clients;
        this.clock = clock;
    }

    Uni<AccountView> under(AuditedTransaction audited, AccountId id, @Nullable AccountId reseller) {
        return accounts.lock(audited, id)
                .invoke(() -> audited.caller().requireOperator())
                .call(merchant -> checkFreeToLeave(merchant.view(), reseller))
                .call(merchant -> accounts.moveUnder(audited, merchant, reseller))
                .map(Account::view);
    }

    /** A reseller's keys are limited only while it is the merchant's reseller, so it must hold none when that ends. */
    private Uni<?> checkFreeToLeave(AccountView merchant, @Nullable AccountId next) {
        AccountId present = merchant.resellerId();
        if (present == null || present.equals(next)) {
            return Steps.done();
        }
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
