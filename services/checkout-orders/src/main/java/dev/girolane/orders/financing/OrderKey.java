package dev.girolane.orders.financing;

import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Transaction;
import dev.girolane.orders.financing.rules.Cart;
import dev.girolane.orders.financing.rules.FinancedOrder;
import dev.girolane.runtime.Digests;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;

/** A way to find one financed order. */
public record OrderKey(Statement select) {
    static final String SELECT = "SELECT header::text, cart::text, applicant::text, progress::text FROM financed_order";

    public static OrderKey of(Caller shop, String id) {
        return new OrderKey(own(shop).plus("AND id = ?", id));
    }

    /** For the customer, whose only credential is the token. */
    static OrderKey ofToken(String token) {
        return new OrderKey(Statement.of(SELECT + " WHERE token_hash = ?", Digests.sha256(token)));
    }

    static OrderKey ofAnyone(String id) {
        return new OrderKey(Statement.of(SELECT + " WHERE id = ?", id));
    }

    static Statement own(Caller shop) {
        return Statement.of(SELECT + " WHERE account_id = ? AND mode = ?", shop.accountId(), shop.mode());
    }

    /** A leasing company sees every shop's orders, once they are signed. */
    static Statement signed(Caller lessor) {
        return Statement.of(SELECT + " WHERE mode = ? AND decision IS NOT NULL", lessor.mode());
    }

    static FinancedOrder read(Row row) {
        return new FinancedOrder(
                row.json("header", FinancedOrder.Header.class),
                row.json("cart", Cart.class),
                row.json("applicant", FinancedOrder.People.class),
                row.json("progress", FinancedOrder.Progress.class));
    }

    public Uni<FinancedOrder> get(Sql sql) {
        return sql.first(select, OrderKey::read).map(found -> found.orElseThrow(() -> Problem.notFound("order")));
    }

    Uni<FinancedOrder> lock(Transaction transaction) {
        return new OrderKey(select.plus("FOR NO KEY UPDATE")).get(transaction);
    }
}
