package dev.girolane.ais.format.csv;

import dev.girolane.ais.entry.DebitFactsBuilder;
import dev.girolane.ais.entry.ReturnReasons;
import dev.girolane.ais.entry.TransactionCode;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.tables.UnreadableFile;
import java.util.Currency;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the columns that some exports have for direct debits. They stay part of a row's text, by which it may be known. */
final class DebitColumns {
    private final Cells cells;
    private final int mandate;
    private final int batch;
    private final int reason;
    private final int original;
    private final int kind;

    DebitColumns(Headers headers, Cells cells) {
        this.cells = cells;
        this.mandate = headers.index("header.mandate");
        this.batch = headers.index("header.batch");
        this.reason = headers.index("header.returnReason");
        this.original = headers.index("header.originalAmount");
        this.kind = headers.index("header.kind");
    }

    BankEntry mark(long line, List<String> row, BankEntry entry) {
        if (mandate < 0 && batch < 0) {
            return entry;
        }
        String reference = Headers.cell(row, mandate);
        String why = Headers.cell(row, reason);
        Long instructed = instructed(line, row, entry.amount().currency());
        boolean undone = !reference.isEmpty()
                && (!why.isEmpty()
                        || Words.has("returnedDebit", Headers.cell(row, kind))
                        || (instructed != null
                                && instructed < Math.abs(entry.amount().minorUnits())));
        return DebitFactsBuilder.debitFacts()
                .code(undone ? TransactionCode.UNPAID : TransactionCode.NONE)
                .mandate(reference)
                .batch(Headers.cell(row, batch))
                .reason(ReturnReasons.among(why))
                .instructed(instructed)
                .build()
                .mark(entry);
    }

    /** The money does not depend on it, so a figure that cannot be read refuses nothing. */
    private @Nullable Long instructed(long line, List<String> row, Currency currency) {
        try {
            return cells.beside(line, row, original, currency)
                    .map(amount -> Math.abs(amount.minorUnits()))
                    .filter(amount -> amount > 0)
                    .orElse(null);
        } catch (UnreadableFile noAmount) {
            return null;
        }
    }
}
