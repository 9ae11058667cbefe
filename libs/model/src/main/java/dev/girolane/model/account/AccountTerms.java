package dev.girolane.model.account;

import dev.girolane.model.PostalAddress;
import dev.girolane.money.Bic;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What other services need to know to move an account's money or to write to it. {@code identity} answers it at
 * {@code GET /internal/accounts/{id}/terms}, and every change to it is announced on the accounts topic.
 *
 * @param reserves what payouts must leave in the balance, in each currency that has a reserve
 * @param payoutAccounts one for each currency at most
 * @param owners their e-mail addresses
 */
public record AccountTerms(
        AccountView account,
        FeePlan fees,
        PayoutSchedule payoutSchedule,
        List<Money> reserves,
        List<PayoutAccount> payoutAccounts,
        FundsDestination fundsDestination,
        List<String> owners) {
    /** Weekly is on Mondays, and monthly on the first. */
    public enum PayoutSchedule {
        MANUAL,
        DAILY,
        WEEKLY,
        MONTHLY
    }

    /** Whose bank account a reseller's merchant is paid into. */
    public enum FundsDestination {
        PLATFORM,
        RESELLER
    }

    public record PayoutAccount(
            Currency currency,
            Iban iban,
            @Nullable Bic bic,
            String holder,
            @Nullable PostalAddress address,
            boolean verified) {
        public PayoutAccount(Currency currency, Iban iban, @Nullable Bic bic, String holder, boolean verified) {
            this(currency, iban, bic, holder, null, verified);
        }
    }

    public Optional<PayoutAccount> verifiedPayoutAccount(Currency currency) {
        return payoutAccounts.stream()
                .filter(own -> own.verified() && own.currency().equals(currency))
                .findFirst();
    }

    @Override
    public String toString() {
        return "AccountTerms[" + account.id() + "]";
    }
}
