package dev.girolane.collections.payin.payment;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.accounts.CachedTerms;
import dev.girolane.collections.accounts.TermsCache;
import dev.girolane.collections.core.payment.PaymentDetails;
import dev.girolane.collections.core.payment.PaymentMethods;
import dev.girolane.database.Steps;
import dev.girolane.model.Mode;
import dev.girolane.model.account.SandboxIbans;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.payment.PaymentMethod;
import dev.girolane.model.schedule.Billing;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a merchant's reseller changes about a new payment: how much it may take of it, and whether all of it goes to its own account. */
@Singleton
public final class ResellerTerms {
    private final TermsCache termsCache;

    ResellerTerms(TermsCache termsCache) {
        this.termsCache = termsCache;
    }

    /** The sandbox needs no verified account, so there an example stands in for a missing one. */
    public static PaymentDetails.Payee examplePayee(String reseller, Currency currency) {
        return new PaymentDetails.Payee(
                reseller, SandboxIbans.example(currency.getCurrencyCode().equals("GBP")), null);
    }

    /** Answers the reseller, if the payment must go to its bank account. A merchant with no reseller costs no query. */
    Uni<Optional<AccountId>> check(Caller merchant, PaymentCommand command) {
        AccountId reseller = merchant.resellerId();
        long fee = requireNonNullElse(command.applicationFee(), 0L);
        if (fee > 0 && reseller == null) {
            throw Problem.invalid("application_fee", "is only for a merchant that has a reseller");
        }
        if (fee > command.amount().minorUnits()) {
            throw Problem.invalid("application_fee", "must not be more than the amount");
        }
        // A challenge deposit goes back to its payer, so it is nobody's funds.
        if (reseller == null || command.challenge()) {
            return Steps.just(Optional.empty());
        }
        return termsCache
                .of(fee > 0 ? Set.of(merchant.accountId(), reseller) : Set.of(merchant.accountId()))
                .invoke(known -> requireWithinCap(command, fee, known.get(reseller)))
                .map(known -> Optional.of(reseller)
                        .filter(paid ->
                                requireNonNull(known.get(merchant.accountId())).paysReseller()
                                        && !command.paysReseller()))
                .invoke(paid -> paid.ifPresent(id -> requireSupported(command)));
    }

    private static void requireWithinCap(PaymentCommand command, long fee, @Nullable CachedTerms reseller) {
        Integer cap = reseller == null ? null : reseller.applicationFeeCapBasisPoints();
        long most = cap == null ? fee : command.amount().basisPoints(cap).minorUnits();
        if (fee > most) {
            throw Problem.invalid(
                    "application_fee",
                    "must not be more than " + most + ", which is the reseller's cap for this amount");
        }
    }

    private static void requireSupported(PaymentCommand command) {
        if (command.direct() != null || command.collectionAccountId() != null) {
            throw unsupported("it cannot be paid into another account");
        }
        if (command.seriesId() != null) {
            throw unsupported("no payment series can be used");
        }
        if (requireNonNullElse(command.applicationFee(), 0L) > 0) {
            throw unsupported("there is no application_fee to take");
        }
    }

    /** No statement is read for that account, so whatever rests on one is refused, and never paid in elsewhere. */
    Uni<PaymentDetails.Payee> payoutAccount(AccountId reseller, PaymentCommand command) {
        if (requireNonNullElse(command.methods(), List.<PaymentMethod>of()).stream()
                .anyMatch(PaymentMethods::needsStatement)) {
            throw unsupported(
                    "only the method bank_redirect can be used, until the reseller adds a collection account of its own");
        }
        Currency currency = command.currency();
        return termsCache
                .fetch(reseller)
                .onFailure()
                .transform(failure -> Problem.unavailable())
                .map(terms -> terms.verifiedPayoutAccount(currency)
                        .map(own -> new PaymentDetails.Payee(
                                own.holder(), SandboxIbans.shownIn(command.mode(), own.iban()), own.bic()))
                        .or(() -> Optional.of(examplePayee(terms.account().name(), currency))
                                .filter(example -> command.mode() == Mode.SANDBOX))
                        .orElseThrow(() -> unsupported("the reseller needs a verified payout account in " + currency)));
    }

    private static Problem unsupported(String consequence) {
        return Problem.conflict(
                Billing.PAYS_RESELLER, "This account's money goes straight to its reseller, so " + consequence + ".");
    }
}
