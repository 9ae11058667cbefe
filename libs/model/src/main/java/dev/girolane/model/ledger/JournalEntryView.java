package dev.girolane.model.ledger;

import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.JournalEntryId;
import dev.girolane.model.id.LedgerTransactionId;
import dev.girolane.model.statement.Author;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** Money that the operator has moved between ledger accounts. It never changes. Events carry it {@linkplain #withoutPersonalData without personal data}. */
@Schema(name = "JournalEntry")
@Builder(style = BuilderStyle.STAGED, toBuilder = "from")
public record JournalEntryView(
        JournalEntryId id,
        long version,
        boolean sandbox,
        Currency currency,

        @Schema(description = "Null in events, since it may name a person.") @Nullable
        String reason,

        List<Line> lines,

        @Schema(description = "The ledger transaction that it posted.")
        LedgerTransactionId transactionId,

        @Schema(description = "Null in events.") @Nullable Author author,
        Instant createdAt) {

    /** It is stored in a document: fields may be added, and none may be renamed. */
    @Schema(name = "JournalLine")
    public record Line(
            LedgerAccount ledgerAccount,

            @Schema(description = "The owner of an `available` balance.") @Nullable
            AccountId accountId,

            @Schema(description = "The owner of `operator_funds`.") @Nullable
            CollectionAccountId collectionAccountId,

            @Schema(
                    description =
                            "A debit is positive, and takes from the ledger account. A credit is negative, and gives to it.")
            long amount) {}

    public JournalEntryView withoutPersonalData() {
        return JournalEntryViewBuilder.from(this).reason(null).author(null).build();
    }
}
