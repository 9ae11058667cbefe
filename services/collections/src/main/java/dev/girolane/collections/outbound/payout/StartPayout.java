package dev.girolane.collections.outbound.payout;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.books.journal.Books;
import dev.girolane.collections.books.journal.Locks;
import dev.girolane.collections.books.ledger.Ledger;
import dev.girolane.collections.books.outbound.OutboundRepository;
import dev.girolane.collections.core.journal.OutboundRules;
import dev.girolane.collections.core.ledger.Posting;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.core.payout.PayoutPlan;
import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.database.Transaction;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.outbound.Destination;
import dev.girolane.money.Money;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Accepts a payout under the lock of the account's balance, so that it never takes more than is there. */
@Singleton
final class StartPayout {
    private static final String HOLDINGS = """
            SELECT id, currency,
                   (SELECT coalesce(sum(amount), 0) FROM holding_sum WHERE owner = ? AND collection_account_id = account.id)::bigint AS own,
                   (SELECT coalesce(sum(amount), 0) FROM balance_sum WHERE owner = account.id AND account IN ('bank', 'in_flight'))::bigint AS free
            FROM collection_account account WHERE mode = ? AND currency = ? AND account_id IS NULL ORDER BY id""";

    private final Books books;
    private final Ledger ledger;
    private final OutboundRepository outbounds;
    private final PayoutItems items;

    /**
     * @param amount all that can be paid out, when null
     * @param reserve in the payout's currency, which the operator must have a collection account in
     */
    record Request(
            Posting.About about,
            @Nullable Long amount,
            Money reserve,
            @Nullable Destination to) {}

    StartPayout(Books books, Ledger ledger, OutboundRepository outbounds, PayoutItems items) {
        this.books = books;
        this.ledger = ledger;
        this.outbounds = outbounds;
        this.items = items;
    }

    /** Where the money is in several collection accounts it makes a payout from each, and answers the largest. */
    Uni<Outbound> start(Transaction transaction, Request request) {
        AccountId account = requireNonNull(request.about().account());
        Mode mode = request.about().mode();
        Currency currency = request.reserve().currency();
        return payable(transaction, account, mode, request.reserve())
                .chain(payable -> transaction
                        .list(Statement.of(HOLDINGS, account, mode, currency), StartPayout::readHolding)
                        .map(holdings -> PayoutPlan.of(request.amount(), payable, holdings)))
                .chain(parts -> book(transaction, request, parts))
                .call(payout -> items.claim(transaction, payout));
    }

    private Uni<Money> payable(Transaction transaction, AccountId account, Mode mode, Money reserve) {
        Currency currency = reserve.currency();
        return ledger.lockAvailable(transaction, account, mode, currency)
                .call(() -> ledger.holdPostings(transaction, account))
                .chain(() -> ledger.available(transaction, account, mode, currency))
                .chain(left -> outbounds
                        .awaitingFunds(transaction, account, mode, currency)
                        .map(left::minus))
                .chain(left -> outbounds
                        .awaitingReseller(transaction, account, mode, currency)
                        .map(left::minus))
                .map(left -> left.minus(reserve));
    }

    private Uni<Outbound> book(Transaction transaction, Request request, List<PayoutPlan.Part> parts) {
        // The journal must know whose the accounts are that it posts to.
        Locks locks = new Locks();
        parts.forEach(part -> locks.creditsOn(part.account()));
        return books.open(transaction, locks, Map.of()).chain(journal -> {
            List<Outbound> payouts = parts.stream()
                    .map(part ->
                            OutboundRules.payOut(journal, request.about(), part.account(), part.amount(), request.to()))
                    .toList();
            return books.store(transaction, journal, payouts.get(0));
        });
    }

    private static PayoutPlan.Holding readHolding(Row row) {
        return new PayoutPlan.Holding(new CollectionAccountId(row.text("id")), row.money("own"), row.money("free"));
    }
}
