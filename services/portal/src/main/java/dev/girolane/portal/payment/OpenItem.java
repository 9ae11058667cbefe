package dev.girolane.portal.payment;

import dev.girolane.portal.page.Formats;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.Currency;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A payment that a customer still owes. */
public record OpenItem(
        String id,
        long amount,
        long amountReceived,
        Currency currency,
        @Nullable String collectionAccountId,
        @Nullable String reference,
        @Nullable String description,
        @Nullable LocalDate dueDate,
        Instant createdAt) {
    public static final Comparator<OpenItem> OLDEST_FIRST =
            Comparator.comparing(OpenItem::owedSince).thenComparing(OpenItem::id);

    public long outstanding() {
        return Math.max(0, amount - amountReceived);
    }

    public boolean isOverdueOn(LocalDate today) {
        return dueDate != null && dueDate.isBefore(today);
    }

    public String label() {
        return Stream.of(reference, description)
                .filter(Objects::nonNull)
                .findFirst()
                .orElseGet(() -> Formats.shortId(id));
    }

    private LocalDate owedSince() {
        return dueDate != null ? dueDate : LocalDate.ofInstant(createdAt, ZoneOffset.UTC);
    }
}
