package dev.girolane.collections.compat.dapit;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.report.Days;
import dev.girolane.collections.report.Settlement;
import dev.girolane.collections.report.Summary;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.input.Query;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jilt.Builder;
import org.jilt.BuilderStyle;

/** Girolane's own reports in Dapit's words: for the account's euros, whichever API took them, by days in UTC. */
@Singleton
final class ReportActions {
    private static final int RECENT = 10;

    private final Database database;
    private final Settlement settlement;
    private final Summary summary;
    private final Sessions sessions;
    private final Clock clock;

    public record DailyLine(
            LocalDate date,
            BigDecimal grossVolume,
            BigDecimal totalRefunds,
            BigDecimal totalFees,
            BigDecimal adjustments,
            BigDecimal netSettlement,
            long transactionCount) {}

    @Builder(style = BuilderStyle.STAGED)
    public record SettlementView(
            boolean success,
            LocalDate dateFrom,
            LocalDate dateTo,
            Currency currency,
            BigDecimal grossVolume,
            BigDecimal totalRefunds,
            BigDecimal totalFees,
            BigDecimal adjustments,
            BigDecimal netSettlement,
            long transactionCount,
            List<DailyLine> dailyBreakdown) {}

    public record TrendDay(LocalDate date, BigDecimal volume, long count) {}

    /** @param successRate in per cent */
    public record Dashboard(
            boolean success,
            Currency currency,
            BigDecimal todayVolume,
            BigDecimal monthVolume,
            BigDecimal allTimeVolume,
            BigDecimal successRate,
            BigDecimal averageTransaction,
            List<TrendDay> trend,
            List<SessionActions.TransactionView> recentTransactions) {}

    ReportActions(Database database, Settlement settlement, Summary summary, Sessions sessions, Clock clock) {
        this.database = database;
        this.settlement = settlement;
        this.summary = summary;
        this.sessions = sessions;
        this.clock = clock;
    }

    Uni<SettlementView> settlement(Caller caller, DapitRequests.Dates dates) {
        Days days = Days.between(
                requireNonNull(Query.date("date_from", dates.dateFrom())),
                requireNonNull(Query.date("date_to", dates.dateTo())),
                ZoneOffset.UTC,
                "date_");
        return settlement
                .of(caller, Dapit.EUR, days)
                .chain(report -> counts(caller, days)
                        .map(counts -> SettlementViewBuilder.settlementView()
                                .success(true)
                                .dateFrom(report.from())
                                .dateTo(report.to())
                                .currency(Dapit.EUR)
                                .grossVolume(Dapit.euros(report.gross()))
                                .totalRefunds(Dapit.euros(report.refunds()))
                                .totalFees(Dapit.euros(report.fees()))
                                .adjustments(Dapit.euros(report.adjustments()))
                                .netSettlement(Dapit.euros(report.net()))
                                .transactionCount(counts.values().stream()
                                        .mapToLong(Long::longValue)
                                        .sum())
                                .dailyBreakdown(report.data().stream()
                                        .map(day -> new DailyLine(
                                                day.date(),
                                                Dapit.euros(day.gross()),
                                                Dapit.euros(day.refunds()),
                                                Dapit.euros(day.fees()),
                                                Dapit.euros(day.adjustments()),
                                                Dapit.euros(day.net()),
                                                counts.getOrDefault(day.date(), 0L)))
                                        .toList())
                                .build()));
    }

    Uni<Dashboard> dashboard(Caller caller) {
        return summary.in(Dapit.EUR, caller, LocalDate.ofInstant(clock.instant(), ZoneOffset.UTC), ZoneOffset.UTC)
                .chain(euros -> sessions.page(caller, null, RECENT, 0)
                        .map(recent -> new Dashboard(
                                true,
                                Dapit.EUR,
                                Dapit.euros(euros.today().amount()),
                                Dapit.euros(euros.month().amount()),
                                Dapit.euros(euros.allTime().amount()),
                                requireNonNullElse(euros.successRate(), BigDecimal.ZERO)
                                        .movePointRight(2),
                                Dapit.euros(euros.average()),
                                euros.trend().stream()
                                        .map(day -> new TrendDay(day.date(), Dapit.euros(day.amount()), day.count()))
                                        .toList(),
                                recent.stream()
                                        .map(session -> SessionActions.TransactionView.of(null, session))
                                        .toList())));
    }

    private Uni<Map<LocalDate, Long>> counts(Caller caller, Days days) {
        return database.list(
                        Statement.of(
                                """
                        SELECT (settled_at AT TIME ZONE 'UTC')::date AS day, count(*) AS count FROM payment
                        WHERE account_id = ? AND mode = ? AND currency = ? AND settled_at >= ? AND settled_at < ? GROUP BY 1""",
                                caller.accountId(),
                                caller.mode(),
                                Dapit.EUR,
                                days.start(days.from()),
                                days.start(days.to().plusDays(1))),
                        row -> Map.entry(row.date("day"), row.number("count")))
                .map(rows -> rows.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }
}
