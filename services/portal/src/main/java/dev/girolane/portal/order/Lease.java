package dev.girolane.portal.order;

import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A financed order. */
public record Lease(
        String id,
        String partnerName,
        String status,
        Currency currency,
        long totalAmount,
        List<Item> items,
        @Nullable Instalments lease,
        @Nullable Applicant applicant,
        @Nullable String signedBy,
        @Nullable Instant signedAt,
        @Nullable String decision,
        Instant createdAt) {
    public record Item(String name, int quantity) {}

    public record Instalments(int months, long monthlyAmount) {}

    public record Address(String company, String email, String address, String postalCode, String city) {}

    public record Applicant(String orgNumber, Address billing) {}

    public String summary() {
        return items.stream().map(item -> item.quantity() + " × " + item.name()).collect(Collectors.joining(", "));
    }
}
