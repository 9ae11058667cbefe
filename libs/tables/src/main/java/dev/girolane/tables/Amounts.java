package dev.girolane.tables;

import dev.girolane.money.Codes;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the amounts of one file. A mark before three digits may be a decimal one or not, and the file's other amounts decide. */
public final class Amounts {
    private static final Pattern CELL = Pattern.compile("([^\\d.,]*)(\\d[\\d.,]*|[.,]\\d+)([^\\d]*)");
    private static final Pattern SPACES_IN_NUMBER = Pattern.compile("(?<=\\d)[ '’](?=\\d{3}(?!\\d))");
    private static final Pattern SCIENTIFIC = Pattern.compile("[-+]?\\d([.,]\\d{1,20})?[eE][-+]?\\d{1,2}");
    private static final Pattern EITHER = Pattern.compile("[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern GROUPED = Pattern.compile("\\d*|[1-9]\\d{0,2}(([.,])\\d{3})(\\2\\d{3})*");
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[-+()\\s'=\"]+");
    private static final Set<String> DEBIT =
            Set.of("d", "dr", "db", "dbit", "debit", "debet", "s", "soll", "af", "out", "debito", "cargo", "belastung");
    private static final Set<String> CREDIT =
            Set.of("c", "cr", "crdt", "credit", "kredit", "h", "haben", "bij", "in", "credito", "abono", "gutschrift");
    private static final Map<String, String> SYMBOLS =
            Map.of("€", "EUR", "EURO", "EUR", "EUROS", "EUR", "£", "GBP", "ZŁ", "PLN", "KČ", "CZK");

    private final Set<DecimalMark> found = EnumSet.noneOf(DecimalMark.class);
    private final @Nullable DecimalMark given;

    /** @param digits unsigned, with a point for the decimal mark */
    public record Amount(
            String digits, boolean negative, @Nullable Currency currency) {}

    public enum Sign {
        PLUS,
        MINUS,
        NONE
    }

    public Amounts(@Nullable DecimalMark given) {
        this.given = given;
    }

    /** Returns whether a word means debit, or nothing if it means neither debit nor credit. */
    private static Optional<Boolean> isDebit(String word) {
        String plain = Headings.fold(word);
        return DEBIT.contains(plain) || word.equals("-")
                ? Optional.of(true)
                : CREDIT.contains(plain) || word.equals("+") ? Optional.of(false) : Optional.empty();
    }

    /** Returns the sign that a cell shows, or nothing if it holds no number or zero. */
    public static Optional<Sign> signOf(String cell) {
        if (cell.chars().noneMatch(one -> one >= '1' && one <= '9')) {
            return Optional.empty();
        }
        Matcher parts = CELL.matcher(plain(cell));
        String around = parts.matches() ? parts.group(1) + " " + parts.group(3) : cell.substring(0, 1);
        List<Boolean> words = BETWEEN_WORDS
                .splitAsStream(around)
                .flatMap(word -> isDebit(word).stream())
                .toList();
        if (around.contains("-") || around.contains("(") || words.contains(true)) {
            return Optional.of(Sign.MINUS);
        }
        return Optional.of(around.contains("+") || words.contains(false) ? Sign.PLUS : Sign.NONE);
    }

    public static Optional<Currency> currencyOf(String word) {
        try {
            return Optional.of(Codes.currency(SYMBOLS.getOrDefault(word.toUpperCase(Locale.ROOT), word)));
        } catch (IllegalArgumentException other) {
            return Optional.empty();
        }
    }

    /** Returns the currency that a cell or a heading names beside other things, as in "12,50 €" or "Amount (EUR)". */
    public static Optional<Currency> currencyIn(String text) {
        return Stream.of(text.split("[^\\p{L}€£]+"))
                .filter(word -> !word.isEmpty())
                .flatMap(word -> currencyOf(word).stream())
                .findFirst();
    }

    public void learn(String cell) {
        Matcher parts = CELL.matcher(plain(cell));
        if (parts.matches()) {
            markIn(parts.group(2)).ifPresent(found::add);
        }
    }

    public Amount read(long line, String cell) {
        if (SCIENTIFIC.matcher(cell).matches()) {
            return scientific(line, cell);
        }
        Matcher parts = CELL.matcher(plain(cell));
        if (!parts.matches()) {
            throw notANumber(line, cell);
        }
        String around = parts.group(1) + " " + parts.group(3);
        if (around.chars().filter(one -> one == '-' || one == '+').count() > 1) {
            throw new UnreadableFile(
                    line, "the amount " + UnreadableFile.quote(cell) + " has two signs. Leave the one that is meant.");
        }
        boolean negative = around.contains("-") || (around.contains("(") && around.contains(")"));
        Currency currency = null;
        for (String word : BETWEEN_WORDS.split(around)) {
            negative |= !word.isEmpty() && isDebit(word).orElse(false);
            currency = word.isEmpty() ? currency : currencyOf(word).orElse(currency);
            if (!word.isEmpty()
                    && isDebit(word).isEmpty()
                    && currencyOf(word).isEmpty()
                    && !word.matches("(?i)\\$|kr\\.?|ft|lei|fr\\.?")) {
                throw notANumber(line, cell);
            }
        }
        return new Amount(digits(line, cell, parts.group(2)), negative, currency);
    }

    /** Reads scientific notation. A spreadsheet rounds such numbers, so one is accepted only if its digits reach the cents. */
    private static Amount scientific(long line, String cell) {
        BigDecimal value = new BigDecimal(cell.replace(',', '.'));
        if (value.scale() < 2) {
            throw new UnreadableFile(
                    line,
                    "the amount " + UnreadableFile.quote(cell)
                            + " may have been rounded. Save the column as plain numbers.");
        }
        return new Amount(value.abs().toPlainString(), value.signum() < 0, null);
    }

    private String digits(long line, String cell, String number) {
        DecimalMark mark = given != null
                ? given
                : markIn(number).orElse(found.size() == 1 ? found.iterator().next() : null);
        if (mark == null && EITHER.matcher(number).matches()) {
            throw new UnreadableFile(
                    line,
                    "the amount " + UnreadableFile.quote(cell)
                            + " may or may not have decimals. Add decimal_mark=point or decimal_mark=comma.");
        }
        int at = number.lastIndexOf(mark == DecimalMark.COMMA ? ',' : '.');
        String whole = at < 0 ? number : number.substring(0, at);
        if (!GROUPED.matcher(whole).matches() || whole.indexOf(mark == DecimalMark.COMMA ? ',' : '.') >= 0) {
            throw notANumber(line, cell);
        }
        return whole.replace(",", "").replace(".", "") + (at < 0 ? "" : "." + number.substring(at + 1));
    }

    /** Returns the decimal mark, if this number alone shows which it is. */
    private static Optional<DecimalMark> markIn(String number) {
        int last = Math.max(number.lastIndexOf('.'), number.lastIndexOf(','));
        if (last < 0 || EITHER.matcher(number).matches()) {
            return Optional.empty();
        }
        boolean repeated = number.indexOf(number.charAt(last)) != last;
        return Optional.of((number.charAt(last) == ',') != repeated ? DecimalMark.COMMA : DecimalMark.POINT);
    }

    private static String plain(String cell) {
        return SPACES_IN_NUMBER
                .matcher(cell.replace('−', '-').replace('–', '-'))
                .replaceAll("");
    }

    private static UnreadableFile notANumber(long line, String cell) {
        return new UnreadableFile(line, "the amount " + UnreadableFile.quote(cell) + " is not a number.");
    }
}
