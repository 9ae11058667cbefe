package dev.girolane.collections.report;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.web.caller.Caller;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** An account's payments from day to day, read from the running totals. */
@Singleton
public final class Volume {
    private final Database database;

    @Schema(name = "VolumeDay")
    public record Day(
            LocalDate date,
            Currency currency,

            @Schema(description = "Of the payments that settled on this day.")
            long count,

            long amount,

            @Schema(description = "How many of those created on this day have failed, expired or been reversed.")
            long unsuccessful) {}

    @Schema(name = "CurrencyVolume")
    public record InCurrency(
            Currency currency,
            long count,
            long amount,

            @Schema(description = "From 0 to 1: settled, of those that settled or were unsuccessful.")
            BigDecimal successRate,

            @Schema(description = "Every day, oldest first.")
            List<Day> days) {}

    @Schema(name = "VolumeReport")
    public record Report(LocalDate from, LocalDate to, String timeZone, List<InCurrency> data) {}

    Volume(Database database) {
        this.database = database;
    }

    Uni<Report> of(Caller caller, Days days) {
        List<LocalDate> dates = days.all();
        return database.list(
                        Statement.of(
                                """
                                SELECT currency, width_bucket(quarter, (SELECT ?::text[]::timestamptz[])) AS day,
                                       coalesce(sum(count) FILTER (WHERE status = 'settled'), 0)::bigint AS count,
                                       coalesce(sum(amount) FILTER (WHERE status = 'settled'), 0)::bigint AS amount,
                                       coalesce(sum(count) FILTER (WHERE status <> 'settled'), 0)::bigint AS unsuccessful
                                FROM payment_sum WHERE account_id = ? AND mode = ? AND quarter >= ? AND quarter < ?
                                GROUP BY 1, 2 HAVING sum(count) > 0 ORDER BY 1""",
                                days.starts(),
                                caller.accountId(),
                                caller.mode(),
                                days.start(days.from()),
                                days.start(days.to().plusDays(1))),
                        row -> new Day(
                                dates.get(row.integer("day") - 1),
                                row.currency(),
                                row.number("count"),
                                row.number("amount"),
                                row.number("unsuccessful")))
                .map(busy -> new Report(
                        days.from(),
                        days.to(),
                        days.zone().getId(),
                        busy.stream()
                                .map(Day::currency)
                                .distinct()
                                .map(currency -> total(currency, dates, busy))
                                .toList()));
    }

    private static InCurrency total(Currency currency, List<LocalDate> dates, List<Day> busy) {
        Map<LocalDate, Day> own = busy.stream()
                .filter(day -> day.currency().equals(currency))
                .collect(Collectors.toMap(Day::date, Function.identity()));
        long count = own.values().stream().mapToLong(Day::count).sum();
        long ended = count + own.values().stream().mapToLong(Day::unsuccessful).sum();
        return new InCurrency(
                currency,
                count,
                own.values().stream().mapToLong(Day::amount).sum(),
                BigDecimal.valueOf(count).divide(BigDecimal.valueOf(ended), 4, java.math.RoundingMode.HALF_UP),
                dates.stream()
                        .map(date -> own.getOrDefault(date, new Day(date, currency, 0, 0, 0)))
                        .toList());
    }
}
