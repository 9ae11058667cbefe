package dev.girolane.portal.customer;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.portal.api.AddressFields;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

public record Customer(
        String id,
        @Nullable String name,
        @Nullable String reference,
        @Nullable String email,
        @Nullable String phone,
        @Nullable AddressFields address,
        @Nullable String vatId,
        @Nullable String locale,
        Map<String, String> metadata,
        @Nullable String mergedInto,
        @Nullable Instant erasedAt,
        Instant createdAt) {
    /** Whether it is neither erased nor a part of another, and so can be changed and billed. */
    public boolean isCurrent() {
        return mergedInto == null && erasedAt == null;
    }

    public String shownName() {
        return name == null ? say("erased_customer") : name;
    }

    public AddressFields addressOrBlank() {
        return address == null ? AddressFields.EMPTY : address;
    }

    @Override
    public String toString() {
        return "Customer[" + id + "]";
    }
}
