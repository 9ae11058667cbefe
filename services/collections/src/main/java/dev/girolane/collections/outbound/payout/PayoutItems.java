package dev.girolane.collections.outbound.payout;

import dev.girolane.collections.books.ledger.LedgerEntries;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.core.outbound.OutboundTerms;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Transaction;
import dev.girolane.web.paging.Paging;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Currency;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** Which entries of the available balance a payout covers: all that no earlier payout has, unless that one never left. */
@Singleton
final class PayoutItems {
    // An entry is committed within moments of its time, so those long before the last payout cannot be unclaimed.
    private static final String CLAIM = """
            INSERT INTO payout_item (transaction_id, line, payout_id)
            SELECT transaction_id, line, ? FROM ledger_entry entry JOIN ledger_transaction ON id = transaction_id
            WHERE owner = ? AND entry.mode = ? AND entry.currency = ? AND account = 'available' AND kind NOT IN ('payout_accepted', 'payout_cancelled', 'payout_failed')
              AND entry.posted_at > coalesce((SELECT (terms ->> 'created_at')::timestamptz - interval '1 day' FROM outbound
                  WHERE account_id = ? AND mode = ? AND currency = ? AND id > 'po_' AND id < ? ORDER BY id DESC LIMIT 1), '-infinity')
            ON CONFLICT DO NOTHING""";

    private static final String TAKE_OVER = """
            UPDATE payout_item SET payout_id = ? WHERE payout_id = ANY (ARRAY(
                SELECT id FROM outbound WHERE account_id = ? AND mode = ? AND currency = ? AND id > 'po_' AND id < 'po`'
                  AND status IN ('cancelled', 'failed')))""";

    private final Database database;
    private final LedgerEntries entries;

    /** @param carried the payout's amount less all its items: the balance brought forward, less what it leaves */
    @Schema(name = "PayoutItems")
    public record Items(List<LedgerEntries.View> data, boolean hasMore, long carried) {}

    PayoutItems(Database database, LedgerEntries entries) {
        this.database = database;
        this.entries = entries;
    }

    Uni<Integer> claim(Transaction transaction, Outbound payout) {
        OutboundTerms terms = payout.terms();
        Currency currency = terms.amount().currency();
        return transaction
                .execute(Statement.of(TAKE_OVER, terms.id(), terms.account(), terms.mode(), currency))
                .chain(() -> transaction.execute(Statement.of(
                        CLAIM,
                        terms.id(),
                        terms.account(),
                        terms.mode(),
                        currency,
                        terms.account(),
                        terms.mode(),
                        currency,
                        terms.id())));
    }

    Uni<Items> of(Outbound payout, Paging paging) {
        return database.one(
                        Statement.of(
                                "SELECT coalesce(-sum(amount), 0)::bigint AS sum FROM payout_item JOIN ledger_entry USING (transaction_id, line) WHERE payout_id = ?",
                                payout.id()),
                        row -> row.number("sum"))
                .chain(sum -> entries.page(
                                Statement.of(
                                        "(transaction_id, line) IN (SELECT transaction_id, line FROM payout_item WHERE payout_id = ?)",
                                        payout.id()),
                                paging)
                        .map(page -> new Items(
                                page.data(),
                                page.hasMore(),
                                payout.terms().amount().minorUnits() - sum)));
    }
}
