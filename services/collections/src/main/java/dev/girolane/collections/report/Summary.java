package dev.girolane.collections.report;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.web.caller.Caller;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Collections;
import java.util.Comparator;
import java.util.Currency;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** An account's settled payments at a glance, by the time they settled. */
@Singleton
public final class Summary {
    private static final int TREND_DAYS = 7;

    private final Database database;

    @Schema(name = "SummaryTotal")
    public record Total(long count, long amount) {}

    @Schema(name = "SummaryDay")
    public record Day(LocalDate date, long count, long amount) {}

    @Schema(name = "CurrencySummary")
    public record InCurrency(
            Currency currency,
            Total today,
            Total month,
            Total allTime,

            @Schema(
                    description =
                            "From 0 to 1: settled, of those that settled, failed or expired. Null while there are none.")
            @Nullable
            BigDecimal successRate,

            long average,

            @Schema(description = "The last seven days, oldest first.")
            List<Day> trend) {
        Stream<Line> lines() {
            return Stream.concat(
                    Stream.of(
                            new Line(currency, "today", today.count(), today.amount(), null, null),
                            new Line(currency, "month", month.count(), month.amount(), null, null),
                            new Line(currency, "all_time", allTime.count(), allTime.amount(), successRate, average)),
                    trend.stream()
                            .map(day ->
                                    new Line(currency, day.date().toString(), day.count(), day.amount(), null, null)));
        }
    }

    /** A row of the CSV. */
    record Line(
            Currency currency,
            String period,
            long count,
            long amount,
            @Nullable BigDecimal successRate,
            @Nullable Long average) {}

    /** @param day its place among the days asked for; 0 is before them, and -1 is for payments that never settled */
    private record Sum(Currency currency, int day, Total total) {}

    Summary(Database database) {
        this.database = database;
    }

    Uni<List<InCurrency>> of(Caller caller, LocalDate today, ZoneId zone) {
        Days days = daysTo(today, zone);
        return database.list(
                        Statement.of("""
                SELECT currency, CASE WHEN status = 'settled' THEN width_bucket(quarter, (SELECT ?::text[]::timestamptz[])) ELSE -1 END AS day,
                       sum(count)::bigint AS count, sum(amount)::bigint AS amount
                FROM payment_sum WHERE account_id = ? AND mode = ? GROUP BY 1, 2""", days.starts(), caller.accountId(), caller.mode()),
                        row -> new Sum(
                                row.currency(),
                                row.integer("day"),
                                new Total(row.number("count"), row.number("amount"))))
                .map(sums -> sums.stream().collect(Collectors.groupingBy(Sum::currency)).entrySet().stream()
                        .map(own -> summarise(own.getKey(), own.getValue(), days))
                        .sorted(Comparator.comparing(
                                summary -> summary.currency().getCurrencyCode()))
                        .toList());
    }

    /** All zeros if the account has had no payment in it. */
    public Uni<InCurrency> in(Currency currency, Caller caller, LocalDate today, ZoneId zone) {
        return of(caller, today, zone)
                .map(all -> all.stream()
                        .filter(one -> one.currency().equals(currency))
                        .findFirst()
                        .orElseGet(() -> summarise(currency, List.of(), daysTo(today, zone))));
    }

    private static Days daysTo(LocalDate today, ZoneId zone) {
        return new Days(
                Collections.min(List.of(today.withDayOfMonth(1), today.minusDays(TREND_DAYS - 1))), today, zone);
    }

    private static InCurrency summarise(Currency currency, List<Sum> sums, Days days) {
        List<LocalDate> dates = days.all();
        int last = dates.size();
        Total all = total(sums, 0, last);
        long ended = total(sums, -1, last).count();
        List<Day> trend = IntStream.rangeClosed(last - TREND_DAYS + 1, last)
                .mapToObj(day -> new Day(
                        dates.get(day - 1),
                        total(sums, day, day).count(),
                        total(sums, day, day).amount()))
                .toList();
        return new InCurrency(
                currency,
                total(sums, last, last),
                total(sums, last - days.to().getDayOfMonth() + 1, last),
                all,
                ended == 0
                        ? null
                        : BigDecimal.valueOf(all.count()).divide(BigDecimal.valueOf(ended), 4, RoundingMode.HALF_UP),
                all.count() == 0 ? 0 : (all.amount() + all.count() / 2) / all.count(),
                trend);
    }

    private static Total total(List<Sum> sums, int firstDay, int lastDay) {
        return sums.stream()
                .filter(sum -> sum.day() >= firstDay && sum.day() <= lastDay)
                .map(Sum::total)
                .reduce(
                        new Total(0, 0),
                        (one, other) -> new Total(one.count() + other.count(), one.amount() + other.amount()));
    }
}
