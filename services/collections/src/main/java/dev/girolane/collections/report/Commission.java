package dev.girolane.collections.report;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.model.id.AccountId;
import dev.girolane.web.caller.Caller;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** What a reseller has earned from each of its merchants. */
@Singleton
public final class Commission {
    private final Database database;

    @Schema(name = "CommissionLine")
    public record Line(
            AccountId accountId,
            Currency currency,

            @Schema(
                    description =
                            "Those that earned something in the period. One that was undone in it does not count.")
            long payments,

            @Schema(description = "The reseller's share of the platform's fees.")
            long commission,

            long applicationFees) {}

    @Schema(name = "CommissionReport")
    public record Report(LocalDate from, LocalDate to, String timeZone, List<Line> data) {}

    Commission(Database database) {
        this.database = database;
    }

    Uni<Report> of(Caller caller, Days days) {
        return database.list(
                        Statement.of(
                                """
                                SELECT account_id, currency, count(*) FILTER (WHERE commission + application_fee > 0) AS payments,
               sum(commission)::bigint AS commission, sum(application_fee)::bigint AS application_fees
        FROM (SELECT payment.account_id, entry.currency,
                     coalesce(-sum(entry.amount) FILTER (WHERE purpose = 'commission'), 0) AS commission,
                     coalesce(-sum(entry.amount) FILTER (WHERE purpose = 'application_fee'), 0) AS application_fee
              FROM ledger_entry entry JOIN ledger_transaction posting ON posting.id = transaction_id JOIN payment ON payment.id = payment_id
              WHERE owner = ? AND entry.mode = ? AND entry.posted_at >= ? AND entry.posted_at < ?
                AND purpose IN ('commission', 'application_fee') AND account <> 'fees_owed' AND payment.account_id <> owner
              GROUP BY 1, 2, payment_id) earned
        WHERE commission <> 0 OR application_fee <> 0
        GROUP BY 1, 2 ORDER BY 2, 1""",
                                caller.accountId(),
                                caller.mode(),
                                days.start(days.from()),
                                days.start(days.to().plusDays(1))),
                        row -> new Line(
                                new AccountId(row.text("account_id")),
                                row.currency(),
                                row.number("payments"),
                                row.number("commission"),
                                row.number("application_fees")))
                .map(lines -> new Report(days.from(), days.to(), days.zone().getId(), lines));
    }
}
