package dev.girolane.collections.payment;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.payment.rules.Details;
import dev.girolane.collections.terms.Tariff;
import dev.girolane.collections.terms.Tariffs;
import dev.girolane.database.Steps;
import dev.girolane.events.Mode;
import dev.girolane.events.account.SandboxIbans;
import dev.girolane.events.id.AccountId;
import dev.girolane.events.payment.PaymentMethod;
import dev.girolane.events.schedule.Billing;
import dev.girolane.money.Money;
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
    private final Tariffs tariffs;

    ResellerTerms(Tariffs tariffs) {
        this.tariffs = tariffs;
    }

    /** The sandbox needs no verified account, so there an example stands in for a missing one. */
    public static Details.Payee examplePayee(String reseller, Currency currency) {
        return new Details.Payee(
                reseller, SandboxIbans.example(currency.getCurrencyCode().equals("GBP")), null);
    }

    /** Answers the reseller's bank account, if the payment must go there. A merchant with no reseller costs no query. */
    Uni<Optional<Details.Payee>> check(Caller merchant, CreatePayment.Order order) {
        NewPayment request = order.request();
        AccountId reseller = merchant.resellerId();
        long fee = requireNonNullElse(request.applicationFee(), 0L);
        if (fee > 0 && reseller == null) {
            throw Problem.invalid("application_fee", "is only for a merchant that has a reseller");
        }
        if (fee > request.amount()) {
            throw Problem.invalid("application_fee", "must not be more than the amount");
        }
        // A challenge deposit goes back to its payer, so it is nobody's funds.
        if (reseller == null || order.challenge()) {
            return Steps.just(Optional.empty());
        }
        return tariffs.of(fee > 0 ? Set.of(merchant.accountId(), reseller) : Set.of(merchant.accountId()))
                .invoke(known -> requireWithinCap(request, fee, known.get(reseller)))
                .chain(known -> requireNonNull(known.get(merchant.accountId())).paysReseller() && !order.paysReseller()
                        ? resellersAccount(reseller, order).map(Optional::of)
                        : Steps.just(Optional.<Details.Payee>empty()));
    }

    private static void requireWithinCap(NewPayment request, long fee, @Nullable Tariff reseller) {
        Integer cap = reseller == null ? null : reseller.applicationFeeCapBasisPoints();
        long most = cap == null
                ? fee
                : new Money(request.amount(), request.currency())
                        .basisPoints(cap)
                        .minorUnits();
        if (fee > most) {
            throw Problem.invalid(
                    "application_fee",
                    "must not be more than " + most + ", which is the reseller's cap for this amount");
        }
    }

    /** No statement is read for the reseller's account, so whatever rests on one is refused, and never paid in elsewhere. */
    private Uni<Details.Payee> resellersAccount(AccountId reseller, CreatePayment.Order order) {
        NewPayment request = order.request();
        List<PaymentMethod> methods = requireNonNullElse(request.methods(), List.of());
        if (order.direct() != null) {
            throw unsupported("it cannot be paid into an account of the merchant's");
        }
        if (methods.contains(PaymentMethod.BANK_TRANSFER) || request.seriesId() != null) {
            throw unsupported("only the method bank_redirect can be used, and no payment series");
        }
        if (requireNonNullElse(request.applicationFee(), 0L) > 0) {
            throw unsupported("there is no application_fee to take");
        }
        Currency currency = request.currency();
        return tariffs.fetch(reseller)
                .onFailure()
                .transform(failure -> Problem.unavailable())
                .map(terms -> terms.verifiedPayoutAccount(currency)
                        .map(own -> new Details.Payee(
                                own.holder(), SandboxIbans.shownIn(order.mode(), own.iban()), own.bic()))
                        .or(() -> Optional.of(examplePayee(terms.account().name(), currency))
                                .filter(example -> order.mode() == Mode.SANDBOX))
                        .orElseThrow(() -> unsupported("the reseller needs a verified payout account in " + currency)));
    }

    private static Problem unsupported(String consequence) {
        return Problem.conflict(
                Billing.PAYS_RESELLER, "This account's money goes straight to its reseller, so " + consequence + ".");
    }
}
