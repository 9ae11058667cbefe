package dev.girolane.model.feed;

import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** How the reading of an account from its bank is going. */
public record BankReading(
        @Schema(description = "Why the last try failed, until one succeeds.") @Nullable
        String lastError,

        @Nullable Instant lastErrorAt,

        @Schema(description = "Absent where the bank is read more often than every 15 minutes.") @Nullable
        Instant nextReadAt,

        @Schema(
                description =
                        "Of those allowed in any 24 hours with nobody present. Absent where they are not counted.")
        @Nullable
        Integer readsLeft,

        @Schema(description = "The bank's balance that the books are held against, such as `interimBooked`.") @Nullable
        String balanceType,

        @Schema(description = "What needs attention although reading works.")
        List<String> warnings) {}
