package dev.girolane.events.account;

import dev.girolane.events.id.AccountId;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** An account, as the API and the accounts topic show it. */
@Schema(name = "Account")
public record AccountView(
        AccountId id,

        @Schema(description = "Counts up from 1 among accounts of the same type.")
        long number,

        long version,
        AccountType type,
        String name,
        @Nullable AccountId resellerId,
        AccountStatus status,
        KybStatus kybStatus,
        @Schema(description = "Requests a second.") int rateLimit,
        Instant createdAt) {}
