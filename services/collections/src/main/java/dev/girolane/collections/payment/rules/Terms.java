package dev.girolane.collections.payment.rules;

import dev.girolane.events.Mode;
import dev.girolane.events.id.AccountId;
import dev.girolane.events.id.CollectionAccountId;
import dev.girolane.events.id.PaymentId;
import dev.girolane.events.id.SeriesId;
import dev.girolane.events.payment.PaymentView;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Money;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** @param reference the merchant's own, unlike {@code transferReference}, which goes to the bank */
public record Terms(
        PaymentId id,
        AccountId account,
        Mode mode,
        Money amount,
        @Nullable String reference,
        CreditorReference transferReference,
        CollectionAccountId collectionAccount,
        @Nullable SeriesId series,
        Instant expiresAt,
        Instant createdAt,
        PaymentView.@Nullable Customer customer,
        Details details) {
    /** Stands for the collection account of a payment that goes straight to its merchant or reseller. No statement is read for it. */
    public static final CollectionAccountId DIRECT = new CollectionAccountId("direct");
}
