package dev.girolane.portal.report;

import java.time.Instant;
import java.util.Currency;
import org.jspecify.annotations.Nullable;

/** @param net what the balance gained */
public record LedgerEntry(
        String purpose,
        String ledgerAccount,
        long net,
        Currency currency,
        @Nullable String paymentId,
        Instant postedAt) {}
