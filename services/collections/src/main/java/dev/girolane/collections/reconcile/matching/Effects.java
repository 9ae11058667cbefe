package dev.girolane.collections.reconcile.matching;

import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.Id;
import dev.girolane.money.Money;
import java.util.Collection;
import java.util.Currency;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** What an import or a withdrawal does to one collection account's books. */
@Schema(name = "StatementEffects")
@Builder(style = BuilderStyle.STAGED)
public record Effects(
        CollectionAccountId collectionAccountId,
        Currency currency,

        @Schema(description = "How many entries are added, described anew or withdrawn.")
        long entries,

        @Schema(description = "False if there are more than 5,000, of which only the first 5,000 are counted below.")
        boolean complete,

        @Schema(description = "Payments that settle.") Tally settled,

        @Schema(description = "Payments that are no longer settled.")
        Tally unsettled,

        @Schema(
                description =
                        "Credits that are the sum of a batch of direct debits, whose payments then settle. The ids are the batches'.")
        Tally debitSums,

        @Schema(description = "Entries that match nothing. Debits lower the amount.")
        Tally suspense,

        @Schema(description = "Entries that matched nothing, and are withdrawn.")
        Tally unlisted,

        @Schema(description = "Refunds and payouts whose debit has come.")
        Tally completed,

        @Schema(description = "Refunds and payouts that are `sent` again, and await their debit.")
        Tally reopened,

        @Schema(description = "New refunds, of money that the payments cannot take. They have no ids yet.")
        Tally sentBack,

        @Schema(description = "Refunds that had not left, and now never will.")
        Tally cancelled,

        @Schema(description = "Refunds that have gone to the bank, with money that is now taken back.")
        Tally alreadyLeft,

        @Schema(
                description =
                        "Accounts whose available balance this takes below zero, as when the money has been paid out.")
        List<Overdraft> overdrawn) {
    private static final int MOST_IDS = 20;

    @Schema(name = "StatementTally")
    public record Tally(
            long count,
            long amount,
            @Schema(description = "Of the first 20.") List<String> ids) {
        static <T> Tally of(Collection<T> items, Function<T, Money> amount, Function<T, @Nullable Id> id) {
            return new Tally(
                    items.size(),
                    items.stream()
                            .mapToLong(item -> amount.apply(item).minorUnits())
                            .sum(),
                    items.stream()
                            .flatMap(item -> Stream.ofNullable(id.apply(item)))
                            .map(Id::value)
                            .distinct()
                            .limit(MOST_IDS)
                            .toList());
        }
    }

    @Schema(name = "StatementOverdraft")
    public record Overdraft(
            AccountId accountId,
            @Schema(description = "Negative.") long available) {}
}
