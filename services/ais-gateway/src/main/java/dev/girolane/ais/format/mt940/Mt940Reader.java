package dev.girolane.ais.format.mt940;

import dev.girolane.ais.entry.Seen;
import dev.girolane.ais.format.Bounded;
import dev.girolane.ais.format.Options;
import dev.girolane.ais.format.Sink;
import dev.girolane.ais.format.TextFile;
import dev.girolane.ais.format.Unreadable;
import dev.girolane.ais.format.Values;
import dev.girolane.events.feed.BankEntry;
import dev.girolane.money.Money;
import java.io.BufferedReader;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Currency;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a file field by field. */
public final class Mt940Reader {
    private static final Pattern TAG = Pattern.compile("(?:.*\\{4:)?[ \\t]*:(\\d\\d[A-Z]?|NS):(.*)");
    private static final Pattern ENVELOPE = Pattern.compile("-(XXX|}.*|\\p{Cntrl})?|\\{1:.*|\\$");
    private static final Pattern BALANCE = Pattern.compile("([CD]) ?(\\d{6}) ?([A-Z]{3}) ?(\\d+[,.]?\\d*)");
    private static final Pattern ENTRY = Pattern.compile(
            "(\\d{6})(\\d{4}| {4})? ?(R?[CD]R?|E[CD])[A-Z]? ?(\\d+[,.]\\d*|\\d+)(?:[A-Z]|$)(.{0,3})(.*)");
    private static final int MOST_LINES = 200;

    private final Sink sink;
    private final Options options;
    private final List<String> lines = new ArrayList<>();
    private final List<String> narrative = new ArrayList<>();
    private String tag = "";
    private long tagLine;
    private String label = "";
    private @Nullable String account;
    private Sink.@Nullable Balance opening;
    private @Nullable Currency currency;
    private boolean open;
    private @Nullable Seen pending;

    private Mt940Reader(Sink sink, Options options) {
        this.sink = sink;
        this.options = options;
    }

    public static void read(TextFile file, Options options, Sink sink) throws IOException {
        Mt940Reader reader = new Mt940Reader(sink, options);
        long number = 0;
        try (Bounded bounded = new Bounded(file.open());
                BufferedReader text = new BufferedReader(bounded)) {
            for (String line = text.readLine(); line != null; line = text.readLine()) {
                bounded.passed();
                number++;
                // Some German banks write @@ for a line break.
                for (String part : line.split("@@")) {
                    reader.take(number, part);
                }
            }
        }
        reader.endField();
        reader.endStatement(number, null);
    }

    private void take(long number, String line) {
        Matcher start = TAG.matcher(line);
        if (start.matches() || ENVELOPE.matcher(line.strip()).matches()) {
            endField();
            tag = start.matches() ? start.group(1) : "";
            tagLine = number;
            lines.add(tag.isEmpty() ? "" : start.group(2));
        } else if (lines.size() < MOST_LINES && !line.isBlank()) {
            lines.add(line.substring(0, Math.min(line.length(), 2_000)));
        }
    }

    private void endField() {
        String value = lines.isEmpty() ? "" : lines.get(0).strip();
        switch (tag) {
            case "20" -> {
                endStatement(tagLine, null);
                label = value;
            }
            case "25" -> account = value;
            case "28", "28C" -> label = label + " " + value;
            case "34F" -> currency = Values.currency(tagLine, value.substring(0, Math.min(3, value.length())));
            case "60F", "60M" -> {
                endStatement(tagLine, null);
                opening = balance(value);
                currency = opening.amount().currency();
                start();
            }
            case "61" -> {
                endEntry();
                start();
                pending = entry(value);
            }
            case "86", "NS" -> narrative.addAll(pending == null || narrative.size() > MOST_LINES ? List.of() : lines);
            case "62F", "62M" -> endStatement(tagLine, balance(value));
            default -> {}
        }
        lines.clear();
    }

    /** One with no opening balance is an interim report, MT942, which lists only some entries. */
    private void start() {
        if (!open) {
            sink.start(new Sink.Header(account, label, opening == null, false));
            open = true;
        }
    }

    private void endStatement(long line, Sink.@Nullable Balance closing) {
        endEntry();
        if (open && opening != null && closing == null) {
            throw new Unreadable(
                    line,
                    "the statement " + Unreadable.quote(label)
                            + " ends with no closing balance (:62F:). Is the file cut short?");
        }
        if (open) {
            sink.end(opening, closing);
        }
        open = false;
        opening = null;
    }

    private @Nullable Seen entry(String value) {
        Matcher field = ENTRY.matcher(value);
        Currency own = currency != null ? currency : options.currency();
        if (!field.matches() || own == null) {
            throw new Unreadable(
                    tagLine,
                    own == null
                            ? "an entry comes before any balance names the currency."
                            : "the entry " + Unreadable.quote(value)
                                    + " does not start with a date, C or D, and an amount.");
        }
        String mark = field.group(3);
        if (mark.startsWith("E")) {
            return null;
        }
        boolean reversal = mark.startsWith("R");
        Money amount = Values.money(
                tagLine, field.group(4).replace(',', '.'), own, (mark.charAt(reversal ? 1 : 0) == 'D') != reversal);
        String[] references = field.group(6).split("//", 2);
        BankEntry.Kind kind = reversal || field.group(5).equals("RTI")
                ? BankEntry.Kind.REVERSAL
                : Set.of("CHG", "INT", "COM").contains(field.group(5))
                        ? BankEntry.Kind.CHARGE_OR_INTEREST
                        : BankEntry.Kind.TRANSFER;
        String ownText = Objects.toString(Seen.clean(references[0]), "") + " "
                + String.join(" ", lines.subList(1, lines.size()));
        return new Seen(
                references.length > 1 ? Seen.clean(references[1]) : null,
                new BankEntry(
                        bookingDay(day(field.group(1)), field.group(2)),
                        amount,
                        null,
                        null,
                        ownText,
                        null,
                        null,
                        kind,
                        List.of()));
    }

    private void endEntry() {
        if (pending != null) {
            BankEntry entry = pending.entry();
            Narrative said = Narrative.of(narrative);
            sink.entry(new Seen(
                    pending.reference(),
                    new BankEntry(
                            entry.bookingDate(),
                            entry.amount(),
                            Seen.clean(said.endToEndId()),
                            null,
                            Objects.toString(Seen.clean(said.text() + " " + entry.text()), ""),
                            Seen.clean(said.name()),
                            said.iban(),
                            entry.kind(),
                            List.of())));
        }
        pending = null;
        narrative.clear();
    }

    private Sink.Balance balance(String value) {
        Matcher field = BALANCE.matcher(value);
        if (!field.lookingAt() || value.substring(field.end()).matches("[,.\\d].*")) {
            throw new Unreadable(
                    tagLine,
                    "the balance " + Unreadable.quote(value) + " is not C or D, a date, a currency and an amount.");
        }
        return new Sink.Balance(
                Values.money(
                        tagLine,
                        field.group(4).replace(',', '.'),
                        Values.currency(tagLine, field.group(3)),
                        field.group(1).equals("D")),
                day(field.group(2)));
    }

    /** The booking day has no year, and is the one nearest to the value date. */
    private LocalDate bookingDay(LocalDate value, @Nullable String monthAndDay) {
        return monthAndDay == null || monthAndDay.isBlank() || monthAndDay.equals("0000")
                ? value
                : IntStream.rangeClosed(value.getYear() - 1, value.getYear() + 1)
                        .mapToObj(year -> day(year, monthAndDay))
                        .min(Comparator.comparing(day -> Math.abs(ChronoUnit.DAYS.between(value, day))))
                        .orElseThrow();
    }

    private LocalDate day(String digits) {
        int year = Integer.parseInt(digits.substring(0, 2));
        return day(year + (year < 80 ? 2000 : 1900), digits.substring(2));
    }

    /** Banks that count thirty days to a month write 30 February. */
    private LocalDate day(int year, String monthAndDay) {
        try {
            YearMonth month = YearMonth.of(year, Integer.parseInt(monthAndDay.substring(0, 2)));
            int day = Integer.parseInt(monthAndDay.substring(2));
            return month.atDay(day <= 30 ? Math.min(day, month.lengthOfMonth()) : day);
        } catch (DateTimeException wrong) {
            throw new Unreadable(tagLine, "there is no month and day " + monthAndDay + ".");
        }
    }
}
