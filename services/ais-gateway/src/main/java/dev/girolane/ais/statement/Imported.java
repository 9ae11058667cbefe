package dev.girolane.ais.statement;

import java.time.Instant;
import java.util.Currency;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** What a file held. */
@Schema(name = "Statement")
public record Imported(
        @Schema(description = "Null in a dry run.") @Nullable
        StatementId id,

        @Schema(description = "`camt.053`, `camt.052`, `camt.054`, `mt940`, `ofx`, `csv`, `xlsx` or `zip`.")
        String format,

        @Schema(description = "In a dry run, entries of an account that is not known all count as new.")
        long newEntries,

        List<String> warnings,
        List<Total> totals,
        Instant createdAt) {
    /** Booked entries before batches are split. Both sums are positive, in minor units. */
    @Schema(name = "StatementTotal")
    public record Total(Currency currency, long entries, long credits, long debits) {
        Total plus(Total other) {
            return new Total(
                    currency,
                    entries + other.entries,
                    Math.addExact(credits, other.credits),
                    Math.addExact(debits, other.debits));
        }
    }
}
