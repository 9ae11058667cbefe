package dev.girolane.model.statement;

import dev.girolane.model.id.StatementId;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.Objects;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** What a file held, and what became of its import. */
@Schema(name = "Statement")
@Builder(style = BuilderStyle.STAGED, toBuilder = "from")
public record StatementView(
        @Schema(description = "Null in a dry run.") @Nullable
        StatementId id,

        @Schema(description = "`camt.053`, `camt.052`, `camt.054`, `mt940`, `ofx`, `csv`, `xlsx` or `zip`.")
        String format,

        @Schema(description = "In a dry run, entries of an account that is not known all count as new.")
        long newEntries,

        List<String> warnings,
        List<Total> totals,
        Instant createdAt,
        @Nullable String fileName,

        @Schema(description = "Null for a file from the watched folder.") @Nullable
        Author author,

        @Schema(description = "As they stood after the import.")
        List<StatementAccount> accounts,

        @Nullable Instant withdrawnAt,
        @Nullable Author withdrawnBy,

        @Schema(description = "Only in a dry run.") @Nullable
        StatementPreview preview,

        @Schema(
                description =
                        "Only in the answer to a withdrawal: up to 20 other imports, newest first, that show entries of this one too. Those entries stay in the books until these are withdrawn as well.")
        @Nullable
        List<Other> entriesKeptBy) {
    public StatementView {
        accounts = Objects.requireNonNullElse(accounts, List.of());
    }

    /** Booked entries before batches are split. Both sums are positive, in minor units. */
    @Schema(name = "StatementTotal")
    public record Total(Currency currency, long entries, long credits, long debits) {
        public Total plus(Total other) {
            return new Total(
                    currency,
                    entries + other.entries,
                    Math.addExact(credits, other.credits),
                    Math.addExact(debits, other.debits));
        }
    }

    @Schema(name = "OtherStatement")
    public record Other(StatementId id, @Nullable String fileName, Instant createdAt) {}
}
