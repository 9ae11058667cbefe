package dev.girolane.portal.overview;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Settled volume as bars, in percentages of the picture so that it fits any width. */
public record Chart(Volume volume, long highest, List<Bar> bars) {
    public record Day(LocalDate date, long count, long amount) {}

    public record Volume(Currency currency, long count, long amount, BigDecimal successRate, List<Day> days) {}

    public record Bar(Day day, String x, String y, String width, String height) {}

    static Chart of(Volume volume) {
        long highest = volume.days().stream().mapToLong(Day::amount).max().orElse(0);
        double slot = 100.0 / volume.days().size();
        List<Bar> bars = IntStream.range(0, volume.days().size())
                .filter(index -> volume.days().get(index).amount() > 0)
                .mapToObj(index -> {
                    Day day = volume.days().get(index);
                    // A day with any money in it stays visible beside a far better one.
                    double height = Math.max(1, 100.0 * day.amount() / highest);
                    return new Bar(
                            day,
                            percent((index + 0.15) * slot),
                            percent(100 - height),
                            percent(slot * 0.7),
                            percent(height));
                })
                .toList();
        return new Chart(volume, highest, bars);
    }

    public LocalDate firstDay() {
        return volume.days().get(0).date();
    }

    public LocalDate lastDay() {
        return volume.days().get(volume.days().size() - 1).date();
    }

    private static String percent(double value) {
        return String.format(Locale.ROOT, "%.2f%%", value);
    }
}
