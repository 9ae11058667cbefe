package dev.girolane.collections.customer;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.model.id.CustomerId;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.paging.Paging;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import java.util.function.ToLongFunction;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** What each customer owes, by the days since it fell due. It reads only what is open. */
@Singleton
final class Ageing {
    private static final String OWED = """
            coalesce(sum(outstanding) FILTER (WHERE late IS NULL OR late < 1), 0)::bigint AS not_due,
            coalesce(sum(outstanding) FILTER (WHERE late BETWEEN 1 AND 30), 0)::bigint AS to_30,
            coalesce(sum(outstanding) FILTER (WHERE late BETWEEN 31 AND 60), 0)::bigint AS to_60,
            coalesce(sum(outstanding) FILTER (WHERE late BETWEEN 61 AND 90), 0)::bigint AS to_90,
            coalesce(sum(outstanding) FILTER (WHERE late > 90), 0)::bigint AS over_90,
            coalesce(sum(outstanding), 0)::bigint AS open
            FROM (SELECT customer_id, outstanding, ?::date - due_date AS late FROM open_item WHERE account_id = ? AND mode = ? AND currency = ?) item""";
    private static final String CREDIT = """
            coalesce(sum(amount_credit), 0)::bigint AS credit FROM unmatched_entry
            JOIN customer ON customer.id = customer_id JOIN collection_account ON collection_account.id = collection_account_id
            WHERE amount_credit > 0 AND customer.account_id = ? AND customer.mode = ? AND currency = ?""";

    private final Database database;
    private final Clock clock;

    @Schema(name = "AgeingTotals")
    public record Totals(
            long notDue,
            @JsonProperty("days_1_to_30") long upTo30,
            @JsonProperty("days_31_to_60") long upTo60,
            @JsonProperty("days_61_to_90") long upTo90,
            @JsonProperty("over_90_days") long over90,
            long open,
            long credit) {}

    @Schema(name = "AgeingLine")
    @Builder(style = BuilderStyle.STAGED)
    public record AgeingLine(
            CustomerId customerId,
            @Nullable String name,
            @Nullable String reference,
            long notDue,
            @JsonProperty("days_1_to_30") long upTo30,
            @JsonProperty("days_31_to_60") long upTo60,
            @JsonProperty("days_61_to_90") long upTo90,
            @JsonProperty("over_90_days") long over90,
            long open,
            long credit) {}

    @Schema(name = "AgeingReport")
    public record Report(
            Currency currency,
            @Schema(description = "Of all pages.") Totals totals,
            List<AgeingLine> data,

            @Schema(description = "Pass the last customer_id as `after` to get the rest.")
            boolean hasMore) {}

    Ageing(Database database, Clock clock) {
        this.database = database;
        this.clock = clock;
    }

    Uni<Report> page(Caller caller, Currency currency, Paging paging) {
        Statement sums = Statement.of("SELECT * FROM (SELECT")
                .plus(owed(caller, currency))
                .plus(") owing, (SELECT")
                .plus(credit(caller, currency))
                .plus(") paid");
        return lines(caller, currency, paging.upperBound(), paging.size() + 1)
                .map(paging::page)
                .chain(page -> database.one(sums, Ageing::totals)
                        .map(totals -> new Report(currency, totals, page.data(), page.hasMore())));
    }

    /** The customers with an id below that one who owe something or have credit, newest first. */
    Uni<List<AgeingLine>> lines(Caller caller, Currency currency, String below, int most) {
        Statement next =
                Statement.of("customer_id < ? GROUP BY customer_id ORDER BY customer_id DESC LIMIT ?)", below, most);
        return database.list(
                Statement.of("SELECT owing.*, credit, id, name, reference FROM (SELECT customer_id,")
                        .plus(owed(caller, currency))
                        .plus("WHERE")
                        .plus(next)
                        .plus("owing FULL JOIN (SELECT customer_id,")
                        .plus(credit(caller, currency))
                        .plus("AND")
                        .plus(next)
                        .plus(
                                "paid USING (customer_id), LATERAL (SELECT id, name, reference FROM customer WHERE id = customer_id OFFSET 0) named ORDER BY id DESC LIMIT ?",
                                most),
                Ageing::line);
    }

    private Statement owed(Caller caller, Currency currency) {
        return Statement.of(OWED, LocalDate.now(clock), caller.accountId(), caller.mode(), currency);
    }

    private static Statement credit(Caller caller, Currency currency) {
        return Statement.of(CREDIT, caller.accountId(), caller.mode(), currency);
    }

    private static AgeingLine line(Row row) {
        Totals sums = totals(row);
        return AgeingLineBuilder.ageingLine()
                .customerId(new CustomerId(row.text("id")))
                .notDue(sums.notDue())
                .upTo30(sums.upTo30())
                .upTo60(sums.upTo60())
                .upTo90(sums.upTo90())
                .over90(sums.over90())
                .open(sums.open())
                .credit(sums.credit())
                .name(row.optionalText("name"))
                .reference(row.optionalText("reference"))
                .build();
    }

    private static Totals totals(Row row) {
        ToLongFunction<String> sum = column -> requireNonNullElse(row.optionalNumber(column), 0L);
        return new Totals(
                sum.applyAsLong("not_due"),
                sum.applyAsLong("to_30"),
                sum.applyAsLong("to_60"),
                sum.applyAsLong("to_90"),
                sum.applyAsLong("over_90"),
                sum.applyAsLong("open"),
                sum.applyAsLong("credit"));
    }
}
