package dev.girolane.model.consent;

import dev.girolane.model.id.AccountId;
import dev.girolane.money.Bic;
import java.time.Instant;
import java.time.LocalDate;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;

/** A consent in an event. It names no person and no bank account. */
@Builder(style = BuilderStyle.STAGED)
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
