package dev.girolane.collections.core.payment;

import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.id.SeriesId;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Money;
import java.time.Instant;
import java.time.LocalDate;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** @param reference the merchant's own, unlike {@code transferReference}, which goes to the bank */
@Builder(style = BuilderStyle.STAGED, toBuilder = "from")
public record PaymentTerms(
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
        @Nullable CustomerId customerId,
        @Nullable LocalDate dueDate,
        PaymentDetails details) {
    /** Stands for the collection account of a payment that goes straight to its merchant or reseller. No statement is read for it. */
    public static final CollectionAccountId DIRECT = new CollectionAccountId("direct");
}
