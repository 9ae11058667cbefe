package dev.girolane.model.statement;

import dev.girolane.model.feed.BankEntry;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** How a file was understood. */
public record StatementPreview(
        @Schema(
                description =
                        "For an hour, `GET /v1/statement-previews/{id}` says what the import would settle and send back. Null if no entry is new.")
        @Nullable
        String id,

        @Schema(description = "The first ten.") List<Entry> entries,

        @Schema(description = "For a CSV file or a workbook.") @Nullable
        StatementTable table) {
    @Schema(name = "StatementPreviewEntry")
    public record Entry(
            LocalDate bookingDate,
            @Schema(description = "Negative for a debit.") long amount,
            Currency currency,
            @Nullable String counterpartyName,
            @Nullable String counterpartyIban,

            @Schema(description = "The structured reference, or else the end-to-end id.") @Nullable
            String reference,

            String remittance) {
        public static Entry of(BankEntry entry) {
            return new Entry(
                    entry.bookingDate(),
                    entry.amount().minorUnits(),
                    entry.amount().currency(),
                    entry.counterpartyName(),
                    entry.counterpartyIban(),
                    entry.structuredReference() != null ? entry.structuredReference() : entry.endToEndId(),
                    entry.text());
        }

        @Override
        public String toString() {
            return "Entry[" + bookingDate + ", " + amount + "]";
        }
    }
}
