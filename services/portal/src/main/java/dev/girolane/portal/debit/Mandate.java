package dev.girolane.portal.debit;

import dev.girolane.model.debit.DebitReason;
import dev.girolane.portal.api.AddressFields;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Set;
import org.jspecify.annotations.Nullable;

public record Mandate(
        String id,
        String status,
        String customerId,
        String scheme,
        boolean oneOff,
        String reference,
        int noticeDays,
        @Nullable String creditorId,
        @Nullable String holder,
        @Nullable String iban,
        @Nullable String bic,
        @Nullable AddressFields address,
        @Nullable LocalDate signedOn,
        @Nullable LocalDate lastUsedOn,
        @Nullable LocalDate expiresOn,
        @Nullable String reasonCode,
        @Nullable String approvalUrl,
        @Nullable String manageUrl,
        Instant createdAt) {
    public boolean isActive() {
        return status.equals("active");
    }

    public boolean hasEnded() {
        return status.equals("cancelled") || status.equals("expired");
    }

    /** No other account mends a mandate whose payer denies it, or has died. */
    public boolean isBlockedForGood() {
        return status.equals("blocked")
                && Set.of(DebitReason.NO_MANDATE, DebitReason.PAYER_DECEASED).contains(DebitReason.of(reasonCode));
    }

    public AddressFields addressOrBlank() {
        return address == null ? AddressFields.EMPTY : address;
    }

    @Override
    public String toString() {
        return "Mandate[" + id + "]";
    }
}
