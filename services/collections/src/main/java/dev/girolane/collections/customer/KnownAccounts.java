package dev.girolane.collections.customer;

import dev.girolane.collections.core.customer.Customer;
import dev.girolane.database.Rows;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.model.id.CustomerId;
import dev.girolane.money.Iban;
import io.smallrye.mutiny.Uni;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The bank accounts from which a customer is known to pay: matches teach them, or the merchant states them. */
public final class KnownAccounts {
    private static final int MOST_LISTED = 1_000;

    private KnownAccounts() {}

    @Schema(name = "KnownAccount")
    public record Known(
            CustomerId customerId,
            String iban,

            @Schema(description = "How many of the customer's transfers came from it.")
            long matches,

            @Schema(description = "Whether you entered or imported it.")
            boolean stated) {
        @Override
        public String toString() {
            return "KnownAccount[hidden]";
        }
    }

    public record Stated(Customer customer, Iban iban) {}

    /** Answers the customer of each that was not stated before. */
    public static Uni<List<CustomerId>> state(Sql sql, List<Stated> accounts) {
        return sql.list(
                Rows.of(accounts)
                        .text("account_id", one -> one.customer().account())
                        .text("mode", one -> one.customer().mode())
                        .text("iban", Stated::iban)
                        .text("customer_id", one -> one.customer().id())
                        .column("sure", "boolean", one -> true)
                        .insertInto("known_account")
                        .plus("ON CONFLICT DO NOTHING RETURNING customer_id"),
                row -> new CustomerId(row.text("customer_id")));
    }

    /** @param only one account, or null for all */
    static Uni<List<Known>> of(Sql sql, CustomerId customer, @Nullable Iban only) {
        return sql.list(
                Statement.of(
                                "SELECT iban, count(credit_id) AS matches, bool_or(credit_id IS NULL) AS stated FROM known_account WHERE customer_id = ?",
                                customer)
                        .plusIfGiven("AND iban = ?", only)
                        .plus("GROUP BY iban ORDER BY matches DESC, iban LIMIT ?", MOST_LISTED),
                row -> new Known(customer, row.text("iban"), row.number("matches"), row.flag("stated")));
    }

    static Uni<Integer> forget(Sql sql, CustomerId customer, Iban iban) {
        return sql.execute(
                Statement.of("DELETE FROM known_account WHERE customer_id = ? AND iban = ?", customer, iban));
    }
}
