package dev.girolane.collections.adjustment;

import dev.girolane.collections.core.ledger.Holding;
import dev.girolane.database.Rows;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Currency;
import java.util.List;

/** Reads and changes in which collection accounts the available balances lie. For any other posting, a trigger changes that. */
@Singleton
final class Holdings {
    // What the bank has, less what the account's own books and the available balances claim, is mostly the platform's
    // fees.
    private static final String MOST_SPARE_FIRST = """
            SELECT id FROM collection_account own WHERE mode = ? AND currency = ? AND account_id IS NULL
            ORDER BY (SELECT coalesce(sum(amount), 0) FROM balance_sum WHERE owner = own.id)
                   - (SELECT coalesce(sum(amount), 0) FROM holding_sum WHERE collection_account_id = own.id) DESC, active DESC, id""";

    /** The operator's collection accounts of a mode and currency. The one with most money that nobody has a claim to comes first. */
    Uni<List<CollectionAccountId>> places(Sql sql, Mode mode, Currency currency) {
        return sql.list(Statement.of(MOST_SPARE_FIRST, mode, currency), row -> new CollectionAccountId(row.text("id")));
    }

    Uni<List<Holding>> of(Sql sql, List<AccountId> owners, List<CollectionAccountId> places) {
        return sql.list(
                Statement.of(
                        """
                        SELECT owner, collection_account_id, sum(amount)::bigint AS amount FROM holding_sum
                        WHERE owner = ANY (?) AND collection_account_id = ANY (?) GROUP BY 1, 2 ORDER BY 1, 2""",
                        Statement.column(owners, AccountId::value),
                        Statement.column(places, CollectionAccountId::value)),
                row -> new Holding(
                        new AccountId(row.text("owner")),
                        new CollectionAccountId(row.text("collection_account_id")),
                        row.number("amount")));
    }

    Statement insert(List<Holding> changes) {
        return Rows.of(changes)
                .text("owner", Holding::owner)
                .text("collection_account_id", Holding::place)
                .column("amount", "bigint", Holding::amount)
                .insertInto("holding_change");
    }
}
