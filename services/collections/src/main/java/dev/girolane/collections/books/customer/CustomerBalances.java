package dev.girolane.collections.books.customer;

import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.model.id.CustomerId;
import io.smallrye.mutiny.Uni;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** What a customer owes and has in credit. It reads only what is open. */
public final class CustomerBalances {
    private CustomerBalances() {}

    @Schema(name = "CustomerBalance")
    public record InCurrency(
            Currency currency,

            @Schema(description = "What its open items still ask for.")
            long open,

            @Schema(description = "The part of that whose due date has passed.")
            long overdue,

            @Schema(description = "Its money that no payment has taken yet.")
            long credit) {}

    /** Leaves out a currency in which nothing is open and there is no credit. */
    public static Uni<List<InCurrency>> of(Sql sql, CustomerId customer, LocalDate today) {
        return sql.list(
                Statement.of("""
                SELECT currency, sum(open)::bigint AS open, sum(overdue)::bigint AS overdue, sum(credit)::bigint AS credit FROM (
                    SELECT currency, outstanding AS open, CASE WHEN due_date < ? THEN outstanding ELSE 0 END AS overdue, 0 AS credit
                    FROM open_item WHERE customer_id = ?
                    UNION ALL
                    SELECT currency, 0, 0, amount_credit
                    FROM unmatched_entry JOIN collection_account ON collection_account.id = collection_account_id
                    WHERE customer_id = ? AND amount_credit > 0) parts
                GROUP BY currency ORDER BY currency""", today, customer, customer),
                row -> new InCurrency(row.currency(), row.number("open"), row.number("overdue"), row.number("credit")));
    }
}
