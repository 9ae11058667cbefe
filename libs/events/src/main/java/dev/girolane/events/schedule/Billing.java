package dev.girolane.events.schedule;

import dev.girolane.events.Mode;
import dev.girolane.events.id.AccountId;
import dev.girolane.events.id.PaymentId;
import dev.girolane.events.id.SeriesId;
import dev.girolane.events.payment.PaymentView;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Money;
import java.net.URI;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The messages of {@code /internal/billing} in {@code collections}. The caller picks each id, so every request can be repeated. */
public final class Billing {
    /** The key in a payment's metadata that names its schedule. */
    public static final String SCHEDULE_KEY = "schedule_id";

    private Billing() {}

    /** Asks whether the currency can be taken and, with an id, for a payment series in it. */
    public record Setup(
            AccountId account,
            Mode mode,
            Currency currency,
            @Nullable SeriesId series) {}

    /** @param transfer of the series, if one was asked for */
    public record Readiness(boolean currencyTaken, PaymentView.@Nullable Transfer transfer) {}

    public record Order(
            PaymentId id,
            AccountId account,
            Mode mode,
            String merchantName,
            @Nullable AccountId reseller,
            Money amount,
            @Nullable String reference,
            @Nullable String description,
            PaymentView.@Nullable Customer customer,
            List<PaymentView.Item> items,
            @Nullable String locale,
            Map<String, String> metadata,
            @Nullable SeriesId series,
            Instant expiresAt,
            @Nullable URI successUrl,
            @Nullable URI failureUrl) {
        /** One whose payer stays on the checkout's last page. */
        public Order(
                PaymentId id,
                AccountId account,
                Mode mode,
                String merchantName,
                @Nullable AccountId reseller,
                Money amount,
                @Nullable String reference,
                @Nullable String description,
                PaymentView.Customer customer,
                List<PaymentView.Item> items,
                String locale,
                Map<String, String> metadata,
                @Nullable SeriesId series,
                Instant expiresAt) {
            this(
                    id,
                    account,
                    mode,
                    merchantName,
                    reseller,
                    amount,
                    reference,
                    description,
                    customer,
                    items,
                    locale,
                    metadata,
                    series,
                    expiresAt,
                    null,
                    null);
        }
    }

    public record Orders(List<Order> orders) {}

    /** A payment, as it was first made. */
    public record Made(PaymentId id, String checkoutUrl, CreditorReference reference, Instant expiresAt) {}

    /** An order that no collection account can take is left out. */
    public record Payments(List<Made> payments) {}
}
