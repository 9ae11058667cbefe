package dev.girolane.collections.outbound.payout;

import dev.girolane.collections.books.ledger.LedgerEntries;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.core.outbound.OutboundTerms;
import dev.girolane.database.Statement;
import dev.girolane.database.Transaction;
import dev.girolane.web.paging.Paging;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Currency;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** Which entries of the available balance a payout covers: those since the payout before, and that one's too if it never left. */
@Singleton
public final class PayoutItems {
    /** These entries of other payouts only take the money and give it back. The first release listed the latter, and its payouts still do. */
    private static final String NO_ITEM =
            "(kind = 'payout_accepted' OR (kind IN ('payout_cancelled', 'payout_failed') AND NOT lists_undone))";

    private static final String CLAIM = """
            INSERT INTO payout_period (owner, mode, currency, since, until, payout_id)
            SELECT ?, ?, ?, since, greatest(?::timestamptz, since + interval '1 microsecond'), ?
            FROM (SELECT coalesce(max(until), 'epoch') AS since FROM payout_period WHERE owner = ? AND mode = ? AND currency = ?) last""";

    private static final String TAKE_OVER = """
            UPDATE payout_period SET payout_id = ? WHERE payout_id = ANY (ARRAY(
                SELECT id FROM outbound
                WHERE account_id = ? AND mode = ? AND currency = ? AND status IN ('cancelled', 'failed') AND id > 'po_' AND id < 'po`'))""";

    /** A function gives all its arguments one collation. With the owner's, the mode would fit no index, and the whole history would be read. */
    private static final String SUM = """
            SELECT coalesce(sum(gained), 0)::bigint AS sum FROM payout_period period, LATERAL (
                SELECT credits - debits FROM ledger_before(period.owner COLLATE "default", period.mode, until) WHERE account = 'available' AND currency = period.currency
                UNION ALL
                SELECT debits - credits FROM ledger_before(period.owner COLLATE "default", period.mode, since) WHERE account = 'available' AND currency = period.currency
                UNION ALL
                SELECT amount FROM ledger_entry entry
                WHERE (owner, mode, currency) = (period.owner, period.mode, period.currency) AND purpose = 'payout' AND account = 'available'
                  AND posted_at >= since AND posted_at < until AND (SELECT %s FROM ledger_transaction WHERE id = transaction_id)) sums (gained)
            WHERE payout_id = ?""".formatted(NO_ITEM);

    private static final String IN_PERIOD = """
            (owner, entry.mode, entry.currency) = (scope.whose, scope.in_mode, scope.in_currency) AND account = 'available'
            AND entry.posted_at >= since AND entry.posted_at < until AND NOT\s""" + NO_ITEM;

    private final LedgerEntries entries;
    private final Clock clock;

    /** @param carried the payout's amount less all its items: the balance brought forward, less what it leaves */
    @Schema(name = "PayoutItems")
    public record Items(List<LedgerEntries.View> data, boolean hasMore, long carried) {}

    PayoutItems(LedgerEntries entries, Clock clock) {
        this.clock = clock;
        this.entries = entries;
    }

    Uni<Integer> claim(Transaction transaction, Outbound payout) {
        OutboundTerms terms = payout.terms();
        Currency currency = terms.amount().currency();
        return transaction
                .execute(Statement.of(TAKE_OVER, terms.id(), terms.account(), terms.mode(), currency))
                .chain(() -> transaction.execute(Statement.of(
                        CLAIM,
                        terms.account(),
                        terms.mode(),
                        currency,
                        clock.instant(),
                        terms.id(),
                        terms.account(),
                        terms.mode(),
                        currency)));
    }

    public Uni<Items> of(Transaction transaction, Outbound payout, Paging paging) {
        LedgerEntries.Selection items = new LedgerEntries.Selection(
                Statement.of(
                        "SELECT owner AS whose, mode AS in_mode, currency AS in_currency, since, until, lists_undone FROM payout_period WHERE payout_id = ?",
                        payout.id()),
                Statement.of(IN_PERIOD));
        return transaction
                .one(Statement.of(SUM, payout.id()), row -> row.number("sum"))
                .chain(sum -> entries.page(transaction, items, paging)
                        .map(page -> new Items(
                                page.data(),
                                page.hasMore(),
                                payout.terms().amount().minorUnits() - sum)));
    }
}
