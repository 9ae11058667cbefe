package dev.girolane.collections.core.customer;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.core.payment.PaymentTerms;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.PaymentId;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * The little that matching needs of a payment, read with no lock.
 *
 * @param wanted how much more it would keep, when it was read
 * @param owedSince its due date, or else the day on which it was made
 */
public record Item(
        PaymentId id,
        AccountId merchant,
        @Nullable CustomerId customer,
        long amount,
        long wanted,
        LocalDate owedSince) {
    static final Comparator<Item> OLDEST_FIRST = Comparator.comparing(Item::owedSince)
            .thenComparing(item -> item.id().value());

    public static Item of(Payment payment) {
        PaymentTerms terms = payment.terms();
        return new Item(
                payment.id(),
                terms.account(),
                terms.customerId(),
                terms.amount().minorUnits(),
                payment.wanted().minorUnits(),
                requireNonNullElse(terms.dueDate(), LocalDate.ofInstant(terms.createdAt(), ZoneOffset.UTC)));
    }
}
