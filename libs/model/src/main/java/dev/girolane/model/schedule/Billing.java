package dev.girolane.model.schedule;

import dev.girolane.model.Mode;
import dev.girolane.model.customer.CustomerView;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.MandateId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.id.SeriesId;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Money;
import java.net.URI;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** The messages of {@code /internal/billing} in {@code collections}. The caller picks each id, so every request can be repeated. */
public final class Billing {
    /** The key in a payment's metadata that names its schedule. */
    public static final String SCHEDULE_KEY = "schedule_id";

    /** The code of a refusal whose cause is that the merchant's money goes straight to its reseller. */
    public static final String PAYS_RESELLER = "funds_go_to_reseller";

    private Billing() {}

    /** Asks whether the currency can be taken and, with an id, for a payment series in it. */
    public record Setup(
            AccountId account,
            Mode mode,
            Currency currency,
            @Nullable SeriesId series,
            boolean hasReseller,
            @Nullable CustomerId customer) {
        public Setup(AccountId account, Mode mode, Currency currency, @Nullable SeriesId series, boolean hasReseller) {
            this(account, mode, currency, series, hasReseller, null);
        }
    }

    /**
     * @param transfer of the series, if one was asked for
     * @param paysReseller whether no currency is taken, because the merchant's money goes straight to its reseller
     * @param customer the one that was named, or that it was merged into; absent if the account has no such customer
     */
    public record Readiness(
            boolean currencyTaken,
            PaymentView.@Nullable Transfer transfer,
            boolean paysReseller,
            @Nullable CustomerView customer) {
        public Readiness(boolean currencyTaken, PaymentView.@Nullable Transfer transfer, boolean paysReseller) {
            this(currencyTaken, transfer, paysReseller, null);
        }

        public Readiness with(@Nullable CustomerView found) {
            return new Readiness(currencyTaken, transfer, paysReseller, found);
        }
    }

    /**
     * What the checkout shows of a schedule's cycle.
     *
     * @param discount in minor units, which has already come off the amount
     */
    public record CycleTerms(LocalDate dueDate, long discount) {}

    /** @param customersMandate whether it is collected under its customer's newest active mandate, if there is one */
    @Builder(style = BuilderStyle.STAGED)
    public record PaymentRequest(
            PaymentId id,
            AccountId account,
            Mode mode,
            String merchantName,
            @Nullable AccountId reseller,
            Money amount,
            @Nullable String reference,
            @Nullable String description,
            PaymentView.@Nullable Customer customer,
            @Nullable CustomerId customerId,
            List<PaymentView.Item> items,
            @Nullable String locale,
            Map<String, String> metadata,
            @Nullable SeriesId series,
            Instant expiresAt,
            @Nullable URI successUrl,
            @Nullable URI failureUrl,
            @Nullable CycleTerms cycle,
            @Nullable MandateId mandateId,
            @Nullable Boolean customersMandate) {}

    /** No more payments of it will be asked for, so money that waits for one goes back. */
    public record EndedSeries(AccountId account, Mode mode, SeriesId series) {}

    public record PaymentRequests(List<PaymentRequest> orders) {}

    /**
     * A payment, as it was first made.
     *
     * @param collectionDate of its direct debit. There is none if no mandate was named, or if that cannot be used.
     */
    public record Made(
            PaymentId id,
            String checkoutUrl,
            CreditorReference reference,
            Instant expiresAt,
            @Nullable CycleTerms cycle,
            @Nullable LocalDate collectionDate) {
        public Made(
                PaymentId id,
                String checkoutUrl,
                CreditorReference reference,
                Instant expiresAt,
                @Nullable CycleTerms cycle) {
            this(id, checkoutUrl, reference, expiresAt, cycle, null);
        }
    }

    /** An order is left out if no collection account can take it, or its merchant's money goes straight to a reseller. */
    public record Payments(List<Made> payments) {}
}
