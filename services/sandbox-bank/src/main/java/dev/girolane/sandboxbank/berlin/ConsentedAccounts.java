package dev.girolane.sandboxbank.berlin;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.database.Database;
import dev.girolane.sandboxbank.access.Difference;
import dev.girolane.sandboxbank.account.Account;
import dev.girolane.sandboxbank.account.Accounts;
import dev.girolane.sandboxbank.consent.Consents;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.UUID;
import java.util.function.Predicate;

/** Finds the accounts that a consent covers, and says how the bank shows their ids and balances. */
@Singleton
final class ConsentedAccounts {
    private final Database database;
    private final Consents consents;
    private final Accounts accounts;
    private final Clock clock;

    ConsentedAccounts(Database database, Consents consents, Accounts accounts, Clock clock) {
        this.database = database;
        this.consents = consents;
        this.accounts = accounts;
        this.clock = clock;
    }

    Uni<List<Account>> all(String consentId) {
        return consents.get(consentId).chain(consent -> {
            if (!consent.status().equals("valid")) {
                throw new Problem(
                        401,
                        consent.status().equals("expired") ? "CONSENT_EXPIRED" : "CONSENT_INVALID",
                        "The consent is " + consent.status() + ".");
            }
            // An account that became a collection account after the consent was given is no longer the tenant's to
            // read.
            return accounts.all(database, consent.ibans())
                    .map(all -> all.stream()
                            .filter(account -> account.isUsableBy(consent.tenant(), consent.owner()))
                            .toList());
        });
    }

    Uni<Account> one(String consentId, String resourceId) {
        return all(consentId)
                .map(all -> all.stream()
                        .filter(account -> resourceId(account).equals(resourceId))
                        .findFirst()
                        .orElseThrow(
                                () -> new Problem(404, "RESOURCE_UNKNOWN", "The consent covers no such account.")));
    }

    List<AccountWire.Balance> balances(Account account, Predicate<Difference> differs) {
        AccountWire.Balance available = AccountWire.Balance.of(account.available(), "interimAvailable", null);
        if (differs.test(Difference.CLOSING_BALANCE)) {
            return List.of(AccountWire.Balance.of(account.balance(), "closingBooked", LocalDate.now(clock)));
        }
        return differs.test(Difference.AVAILABLE_BALANCE)
                ? List.of(available)
                : List.of(AccountWire.Balance.of(account.balance(), "interimBooked", null), available);
    }

    static String resourceId(Account account) {
        return UUID.nameUUIDFromBytes(account.iban().value().getBytes(UTF_8)).toString();
    }
}
