package dev.girolane.collections.report;

import static dev.girolane.model.feed.BankEntry.Kind.REVERSAL;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.ledger.Purpose;
import dev.girolane.web.caller.Caller;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;

/** An account's available balance from day to day. */
@Singleton
public final class Settlement {
    private static final String FROM_TOTALS = """
            UNION ALL SELECT width_bucket(start, (SELECT ?::text[]::timestamptz[])), currency, account, purpose, credits - debits FROM ledger_sum
            WHERE owner = ? AND mode = ? AND span = 'quarter' AND start >= ? AND start < ?""";

    private static final String FROM_ENTRIES = """
            UNION ALL SELECT width_bucket(posted_at, (SELECT ?::text[]::timestamptz[])), currency, account, purpose, -amount FROM ledger_entry
            WHERE owner = ? AND mode = ? AND posted_at >= ? AND posted_at < ?""";

    private final Database database;

    /** Net is gross less refunds and fees, plus adjustments. The closing balance is the opening one plus net, less payouts. */
    @Schema(name = "SettlementDay")
    @Builder(style = BuilderStyle.STAGED)
    public record Day(
            LocalDate date,
            Currency currency,
            long openingBalance,
            long gross,
            long refunds,
            long fees,

            @Schema(description = "Reversals, top-ups and the operator's corrections.")
            long adjustments,

            long net,
            long payouts,
            long closingBalance) {}

    @Schema(name = "SettlementReport")
    @Builder(style = BuilderStyle.STAGED)
    public record Report(
            Currency currency,
            LocalDate from,
            LocalDate to,
            String timeZone,
            long openingBalance,
            long gross,
            long refunds,
            long fees,
            long adjustments,
            long net,
            long payouts,
            long closingBalance,
            List<Day> data) {}

    private enum Column {
        GROSS,
        REFUNDS,
        FEES,
        ADJUSTMENTS,
        PAYOUTS
    }

    private record Sum(int day, Column column, long gained) {}

    Settlement(Database database) {
        this.database = database;
    }

    public Uni<Report> of(Caller caller, Currency currency, Days days) {
        Instant start = days.start(days.from());
        Statement select = Statement.of(
                        "SELECT day, purpose, sum(gained)::bigint AS gained FROM (SELECT 0 AS day, currency, account, purpose, credits - debits AS gained FROM ledger_before(?, ?, ?)",
                        caller.accountId(),
                        caller.mode(),
                        start)
                .plus(
                        days.startOnQuarters() ? FROM_TOTALS : FROM_ENTRIES,
                        days.starts(),
                        caller.accountId(),
                        caller.mode(),
                        start,
                        days.start(days.to().plusDays(1)))
                .plus(") sums WHERE currency = ? AND account = 'available' GROUP BY 1, 2", currency);
        return database.list(
                        select,
                        row -> new Sum(
                                row.integer("day"),
                                column(row.constant("purpose", Purpose.class), caller.accountType()),
                                row.number("gained")))
                .map(sums -> report(currency, days, sums));
    }

    private static Report report(Currency currency, Days days, List<Sum> sums) {
        Map<Integer, List<Sum>> byDay = sums.stream().collect(Collectors.groupingBy(Sum::day));
        long opening =
                byDay.getOrDefault(0, List.of()).stream().mapToLong(Sum::gained).sum();
        List<Day> rows = new ArrayList<>();
        for (LocalDate date : days.all()) {
            rows.add(day(
                    date,
                    currency,
                    rows.isEmpty() ? opening : rows.get(rows.size() - 1).closingBalance(),
                    byDay.getOrDefault(rows.size() + 1, List.of())));
        }
        Day all = day(
                days.from(),
                currency,
                opening,
                sums.stream().filter(sum -> sum.day() > 0).toList());
        return ReportBuilder.report()
                .currency(currency)
                .from(days.from())
                .to(days.to())
                .timeZone(days.zone().getId())
                .openingBalance(opening)
                .gross(all.gross())
                .refunds(all.refunds())
                .fees(all.fees())
                .adjustments(all.adjustments())
                .net(all.net())
                .payouts(all.payouts())
                .closingBalance(all.closingBalance())
                .data(rows)
                .build();
    }

    private static Day day(LocalDate date, Currency currency, long opening, List<Sum> sums) {
        long change = sums.stream().mapToLong(Sum::gained).sum();
        long payouts = -gained(sums, Column.PAYOUTS);
        return DayBuilder.day()
                .date(date)
                .currency(currency)
                .openingBalance(opening)
                .gross(gained(sums, Column.GROSS))
                .refunds(-gained(sums, Column.REFUNDS))
                .fees(-gained(sums, Column.FEES))
                .adjustments(gained(sums, Column.ADJUSTMENTS))
                .net(change + payouts)
                .payouts(payouts)
                .closingBalance(opening + change)
                .build();
    }

    private static long gained(List<Sum> sums, Column column) {
        return sums.stream()
                .filter(sum -> sum.column() == column)
                .mapToLong(Sum::gained)
                .sum();
    }

    private static Column column(Purpose purpose, AccountType viewer) {
        return switch (purpose) {
            case PAYMENT, COMMISSION -> Column.GROSS;
            case APPLICATION_FEE -> viewer == AccountType.RESELLER ? Column.GROSS : Column.FEES;
            case FEE -> Column.FEES;
            case REFUND -> Column.REFUNDS;
            case PAYOUT -> Column.PAYOUTS;
            case REVERSAL, TOP_UP, ADJUSTMENT -> Column.ADJUSTMENTS;
        };
    }
}
