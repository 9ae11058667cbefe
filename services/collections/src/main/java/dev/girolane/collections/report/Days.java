package dev.girolane.collections.report;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Statement;
import dev.girolane.web.input.Query;
import dev.girolane.web.problem.Problem;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A run of days in a time zone, both ends included. */
public record Days(LocalDate from, LocalDate to, ZoneId zone) {
    private static final int MOST = 1_100;

    /** The present month so far, unless the parameters say otherwise. */
    static Days of(@Nullable LocalDate from, @Nullable LocalDate to, @Nullable String timeZone, Clock clock) {
        ZoneId zone = zone(timeZone);
        LocalDate last = requireNonNullElse(to, LocalDate.now(clock.withZone(zone)));
        LocalDate first = requireNonNullElse(from, last.withDayOfMonth(1));
        return between(first, last, zone, "");
    }

    /** @param prefix of the two parameters' names, for the refusal */
    public static Days between(LocalDate first, LocalDate last, ZoneId zone, String prefix) {
        if (first.isAfter(last) || ChronoUnit.DAYS.between(first, last) >= MOST) {
            throw Problem.invalid(
                    prefix + "from", "must not be after " + prefix + "to, nor more than " + MOST + " days before it");
        }
        return new Days(first, last, zone);
    }

    static ZoneId zone(@Nullable String name) {
        return requireNonNullElse(
                Query.parse("time_zone", name, ZoneId::of, "must be a time zone, such as Europe/Berlin"),
                ZoneId.of("UTC"));
    }

    List<LocalDate> all() {
        return from.datesUntil(to.plusDays(1)).toList();
    }

    /** Whether the totals by quarter of an hour fit its days, as they do in every real time zone, but not at an offset such as +01:07. */
    boolean startOnQuarters() {
        return from.datesUntil(to.plusDays(2)).allMatch(day -> start(day).getEpochSecond() % 900 == 0);
    }

    public Instant start(LocalDate day) {
        return day.atStartOfDay(zone).toInstant();
    }

    /**
     * For {@code width_bucket}, which then gives 0 before the first day, 1 on it, and so on. Cast them in a subquery, or
     * Postgres parses them again for every row.
     */
    String[] starts() {
        return Statement.column(all(), this::start);
    }
}
