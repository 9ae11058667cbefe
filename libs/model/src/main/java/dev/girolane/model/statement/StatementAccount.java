package dev.girolane.model.statement;

import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.money.Iban;
import java.time.LocalDate;
import java.util.Currency;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** What a file held for one collection account, and how that compares with the books. */
@Builder(style = BuilderStyle.STAGED)
public record StatementAccount(
        CollectionAccountId collectionAccountId,
        Iban iban,
        Currency currency,

        @Schema(description = "Of its entries, or of its balance if it has none.") @Nullable
        LocalDate firstDay,

        @Nullable LocalDate lastDay,
        long entries,
        long newEntries,

        @Schema(description = "The file's, before its first entry that is not older than the account's opening date.")
        @Nullable
        Long openingBalance,

        @Schema(description = "The file's opening balance less the books' at that point. It fits if this is 0.")
        @Nullable
        Long openingDifference,

        @Nullable Long closingBalance,

        @Schema(
                description =
                        "The bank's latest balance less the books', with this file in them. Anything but 0 stops sending.")
        @Nullable
        Long difference,

        @Schema(description = "The sum of the new credits that no balance from the bank proves.")
        long unproved) {}
