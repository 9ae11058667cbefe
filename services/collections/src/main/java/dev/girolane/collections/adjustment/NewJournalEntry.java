package dev.girolane.collections.adjustment;

import dev.girolane.collections.core.ledger.JournalEntry;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.ledger.JournalEntryView;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.money.Money;
import dev.girolane.web.input.RequestBody;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.util.Currency;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

public record NewJournalEntry(
        @NotNull Currency currency,

        @Schema(description = "Why, for whoever looks at it later. Only the operator sees it.")
        @NotBlank
        @Size(max = 1000)
        String reason,

        @Schema(description = "They sum to zero, and name each ledger account of each owner once.")
        @NotNull
        @Size(min = 2, max = 50)
        List<@NotNull @Valid Line> lines,

        @Schema(description = "Lets it take more from a ledger account than is there.") @Nullable
        Boolean allowNegativeBalance)
        implements RequestBody {

    @Schema(name = "NewJournalLine")
    public record Line(
            @Schema(
                    description =
                            "`available` with an `account_id`, `operator_funds` with a `collection_account_id`, or `fees`.")
            @NotNull
            LedgerAccount ledgerAccount,

            @Nullable AccountId accountId,
            @Nullable CollectionAccountId collectionAccountId,

            @Schema(
                    description =
                            "A debit is positive, and takes from the ledger account. A credit is negative, and gives to it.")
            @NotNull
            @Min(-Money.MAX_PAYMENT_MINOR_UNITS)
            @Max(Money.MAX_PAYMENT_MINOR_UNITS)
            Long amount) {}

    JournalEntry toEntry() {
        return new JournalEntry(
                currency,
                lines.stream()
                        .map(line -> new JournalEntryView.Line(
                                line.ledgerAccount(), line.accountId(), line.collectionAccountId(), line.amount()))
                        .toList());
    }

    boolean mayOverdraw() {
        return Boolean.TRUE.equals(allowNegativeBalance);
    }
}
