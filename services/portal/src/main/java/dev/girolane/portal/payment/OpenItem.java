package dev.girolane.portal.payment;

import dev.girolane.portal.api.Api;
import dev.girolane.portal.page.Formats;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.Currency;
import java.util.List;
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

    record Allocations(List<Allocation> data) {}

    /** Oldest first. What an item has received may have been refunded or taken back since, so only what still pays it counts. */
    public static List<OpenItem> inOrder(Api api, List<OpenItem> items) {
        return items.stream()
                .map(item -> item.amountReceived == 0 ? item : item.lessWhatLeft(api))
                .sorted(OLDEST_FIRST)
                .toList();
    }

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

    private OpenItem lessWhatLeft(Api api) {
        long kept = api.at("payments", id, "allocations").get(Allocations.class).data().stream()
                .filter(part -> part.use().equals("payment"))
                .mapToLong(Allocation::amount)
                .sum();
        return new OpenItem(
                id, amount, kept, currency, collectionAccountId, reference, description, dueDate, createdAt);
    }

    private LocalDate owedSince() {
        return dueDate != null ? dueDate : LocalDate.ofInstant(createdAt, ZoneOffset.UTC);
    }
}
