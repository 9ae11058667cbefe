package dev.girolane.events.consent;

import dev.girolane.events.id.AccountId;
import dev.girolane.money.Bic;
import java.time.Instant;
import java.time.LocalDate;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** A consent in an event. It names no person and no bank account. */
public record ConsentView(
        String id,
        AccountId accountId,
        long version,

        @Schema(description = "received, partially_authorised, valid, rejected, revoked, expired or terminated.")
        String status,

        boolean sandbox,
        Bic bank,
        boolean recurring,
        LocalDate validUntil,
        int frequencyPerDay,
        Instant createdAt) {}
