package dev.girolane.orders.erasure;

import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.database.Transaction;
import dev.girolane.model.erasure.Erasure;
import dev.girolane.model.id.AccountId;
import io.smallrye.mutiny.Uni;
import java.util.List;

/** A kind of order that names customers. */
public interface Erasable {
    /** An order that no longer names its customer. */
    record Erased(String id, AccountId account) {
        public static Erased read(Row row) {
            return new Erased(row.text("id"), new AccountId(row.text("account_id")));
        }
    }

    Uni<List<Erased>> erase(Transaction transaction, Erasure erasure);

    /** The WHERE clause for the rows that the erasure may reach. */
    static Statement within(Erasure erasure, String table) {
        return Statement.of("WHERE " + table + ".mode = ?", erasure.mode())
                .plusIfGiven("AND " + table + ".account_id = ?", erasure.account());
    }
}
