package dev.girolane.ais.format.mt940;

import dev.girolane.tables.BoundedReader;
import dev.girolane.tables.TextFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One line that is not blank, and what it looks like. A payer's text can look like anything.
 *
 * @param tag empty for plain text
 * @param value what follows the tag
 */
record Line(int number, String whole, String tag, String value) {
    /** The tag of a line that ends a message or is a part of its envelope. */
    static final String END = "-";

    private static final Pattern TAG =
            Pattern.compile("(?s)(?:(?:[^:]{0,20}\\{[1-3]:.*|\\W{0,4})\\{4:)?[ \\t]*:(\\d\\d[A-Z]?|NS):(.*)");
    private static final Pattern ENVELOPE = Pattern.compile("-(XXX|}.*|\\p{Cntrl})?|\\{1:.*|\\$");
    private static final Pattern ENTRY_BEFORE_AMOUNT = Pattern.compile("\\d{6}(\\d{4})?R?[CD][A-Z]?");
    private static final Pattern AMOUNT_AND_TYPE = Pattern.compile("\\d{1,15},\\d{0,3}[NFS]");
    private static final Pattern ENDS_WITH_HOUR = Pattern.compile("(?s).*[T /]([01]\\d|2[0-3])");
    private static final Pattern MINUTES_AND_SECONDS = Pattern.compile("(?s):[0-5]\\d:[0-5]\\d(\\D.*)?");
    private static final int WIDTH = 65;
    private static final int NARROW_WIDTH = 35;
    private static final int SLACK = 5;

    static Line of(int number, String whole) {
        Matcher field = TAG.matcher(whole);
        return field.matches()
                ? new Line(number, whole, field.group(1), field.group(2))
                : new Line(number, whole, ENVELOPE.matcher(whole.strip()).matches() ? END : "", "");
    }

    /** Some German banks write @@ for a line break. Only what comes before the first entry can show that, because no payer wrote it. */
    static boolean breaksAtSigns(String head) {
        return head.split(":61:", 2)[0].contains("@@");
    }

    static void each(TextFile file, Consumer<Line> reader) throws IOException {
        boolean atSigns = breaksAtSigns(file.head());
        int number = 0;
        Line held = null;
        try (BoundedReader bounded = new BoundedReader(file.open());
                BufferedReader text = new BufferedReader(bounded)) {
            for (String line = text.readLine(); line != null; line = text.readLine()) {
                bounded.endOfRecord();
                for (String part : atSigns ? List.of(line.split("@@")) : List.of(line)) {
                    number++;
                    if (held != null && held.lacksAmountIn(part)) {
                        held = of(held.number, held.whole.stripTrailing() + part);
                    } else if (!part.isBlank()) {
                        if (held != null) {
                            reader.accept(held);
                        }
                        held = of(number, part);
                    }
                }
            }
        }
        if (held != null) {
            reader.accept(held);
        }
    }

    boolean is(String... tags) {
        return List.of(tags).contains(tag);
    }

    /** Whether the bank may have broken a text here for lack of room. */
    boolean isFull() {
        return whole.length() >= WIDTH - SLACK || width() == NARROW_WIDTH;
    }

    /** Whether it fills the width that the line before it filled, as a line in the middle of a wrapped text does. */
    boolean isWrappedAfter(Line before) {
        return whole.length() == NARROW_WIDTH
                ? before.width() == NARROW_WIDTH
                : whole.length() >= WIDTH
                        && whole.length() <= WIDTH + SLACK
                        && before.whole.length() >= whole.length() - SLACK;
    }

    /** Whether it fits where a bank may put the payer's name, directly under an entry. */
    boolean isSupplementaryTo(Line before) {
        return before.is("61") && whole.length() < NARROW_WIDTH;
    }

    /** Whether it is the rest of a time such as 16:20:37, which was wrapped after the hour. */
    boolean endsTimeOf(Line before) {
        return before.is("86", "")
                && MINUTES_AND_SECONDS.matcher(whole).matches()
                && ENDS_WITH_HOUR.matcher(before.whole).matches();
    }

    /** Whether it is an entry that the bank broke before the amount, with which the next line starts. */
    private boolean lacksAmountIn(String next) {
        return is("61")
                && ENTRY_BEFORE_AMOUNT.matcher(value.strip()).matches()
                && AMOUNT_AND_TYPE.matcher(next).lookingAt();
    }

    private int width() {
        return is("86") ? value.length() : whole.length();
    }

    @Override
    public String toString() {
        return "Line[" + number + "]";
    }
}
