package dev.girolane.ais.format.csv;

import static dev.girolane.tables.UnreadableFile.quote;

import dev.girolane.ais.format.Options.Column;
import dev.girolane.tables.Amounts;
import dev.girolane.tables.UnreadableFile;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a table's signs and columns say of which amounts are debits. */
final class Directions {
    private static final Pattern ONE_WORD = Pattern.compile("[^\\d\\s]{1,16}");
    private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}]+");

    private final Headers headers;
    private final Survey survey;
    private final boolean signed;
    private final int column;
    private final int suspect;

    Directions(Headers headers, Survey survey) {
        this.headers = headers;
        this.survey = survey;
        this.signed = survey.signs().contains(Amounts.Sign.MINUS)
                || !survey.signs().contains(Amounts.Sign.NONE)
                || (headers.has(Column.CREDIT)
                        && (headers.has(Column.DEBIT) || headers.given().containsKey(Column.CREDIT)));
        int named = headers.index(Column.DIRECTION);
        if (named >= 0) {
            this.column = signed || isUnderstood(named) ? named : -1;
            this.suspect = named;
        } else if (signed) {
            this.column = -1;
            this.suspect = -1;
        } else {
            List<Integer> understood =
                    candidates().filter(this::isUnderstood).boxed().toList();
            List<Integer> withDebits =
                    understood.stream().filter(this::hasDebit).toList();
            // A column with nothing but credits may be a kind of transfer, so it does not outweigh one that is in
            // doubt.
            this.suspect = candidates()
                    .filter(index -> !isUnderstood(index) && mayHoldDirection(index))
                    .findFirst()
                    .orElseGet(this::kindWithDebit);
            this.column = withDebits.stream()
                    .min(Comparator.comparing(index -> survey.values(index).size() == 1))
                    .orElse(understood.isEmpty() || (suspect >= 0 && isCode(suspect)) ? -1 : understood.get(0));
        }
    }

    /** Whether each row's own sign or word gives its direction. */
    boolean areStated() {
        return signed || column >= 0;
    }

    /** Whether something suggests that amounts with no sign are not all credits. */
    boolean areInDoubt() {
        return !areStated() && (suspect >= 0 || survey.signs().size() > 1);
    }

    /** Returns the column that gives the direction, or -1. */
    int column() {
        return column;
    }

    boolean saysDebit(List<String> row) {
        return column >= 0 && meaning(column, Headers.cell(row, column)).orElse(false);
    }

    /** Returns what a row has in the column that may hold its direction. */
    String mark(List<String> row) {
        return Headers.cell(row, suspect);
    }

    /** Whether there is a column in doubt whose values differ. */
    boolean hasMarks() {
        return suspect >= 0 && survey.values(suspect).size() > 1;
    }

    /** Whether the column in doubt holds two short codes, which are then each other's opposites. */
    boolean hasOppositeMarks() {
        return suspect >= 0 && survey.values(suspect).size() == 2 && isCode(suspect);
    }

    UnreadableFile refusal(String aboutBalance) {
        String credits = "all are credits, add columns=credit:" + headers.label(headers.index(Column.AMOUNT)) + ".";
        if (suspect < 0) {
            return new UnreadableFile("Amounts with no sign may be credits or debits" + aboutBalance
                    + ". Export them with signs, or if " + credits);
        }
        String values = survey.values(suspect).stream()
                .limit(4)
                .map(UnreadableFile::quote)
                .collect(Collectors.joining(", "));
        return new UnreadableFile("The amounts have no sign, and it is not clear which of " + values + " in the column "
                + quote(headers.label(suspect)) + " mean debit or credit" + aboutBalance
                + ". Name the debits, as in columns=direction:"
                + headers.label(suspect) + "=ONE|ANOTHER. If " + credits);
    }

    /** A payer's text is never a candidate. */
    private IntStream candidates() {
        return IntStream.range(0, headers.cells().size())
                .filter(index -> !headers.given().containsKey(Column.DIRECTION))
                .filter(index -> index == headers.index(Column.TYPE) || headers.isUnknown(index))
                .filter(index -> !headers.isIn("header.noDirection", index) && !new Parties(headers).reads(index))
                .filter(index -> !belongsToBalance(index));
    }

    /** Where the amount is followed by its direction, the balance may be followed by its own. */
    private boolean belongsToBalance(int index) {
        return headers.has(Column.BALANCE)
                && index == headers.index(Column.BALANCE) + 1
                && isUnderstood(headers.index(Column.AMOUNT) + 1);
    }

    private int kindWithDebit() {
        int index = headers.index("header.kind");
        return index >= 0 && survey.values(index).stream().anyMatch(Directions::mentionsDebit) ? index : -1;
    }

    private boolean isUnderstood(int index) {
        // One letter in every row, under a header that says nothing of direction, may be any code.
        boolean anyCode = headers.isUnknown(index)
                && !Headers.cell(headers.cells(), index).isEmpty()
                && survey.values(index).size() == 1
                && isCode(index)
                && hasDebit(index);
        return !anyCode
                && !survey.values(index).isEmpty()
                && survey.values(index).stream()
                        .allMatch(value -> meaning(index, value).isPresent());
    }

    private boolean hasDebit(int index) {
        return survey.values(index).stream()
                .anyMatch(value -> meaning(index, value).orElse(false));
    }

    private boolean isCode(int index) {
        return survey.values(index).stream().allMatch(value -> value.length() <= 2);
    }

    private boolean mayHoldDirection(int index) {
        Set<String> values = survey.values(index);
        if (index == headers.index(Column.TYPE) || headers.isIn("header.kind", index)) {
            return values.size() > 1 || values.stream().anyMatch(value -> value.length() == 1 || mentionsDebit(value));
        }
        boolean letters =
                values.size() <= 3 && values.stream().anyMatch(value -> value.matches("\\D")) && isCode(index);
        boolean twoWords = values.size() == 2
                && values.stream()
                        .allMatch(value -> ONE_WORD.matcher(value).matches()
                                && Amounts.currencyOf(value).isEmpty());
        return letters || twoWords || (values.size() <= Survey.MOST_ACCOUNTS && hasDebit(index));
    }

    private static boolean mentionsDebit(String value) {
        return WORD_BREAK.splitAsStream(value).anyMatch(word -> word.length() > 2 && Words.has("debit", word));
    }

    /** Returns whether a value means debit, or nothing if that is not known. */
    private Optional<Boolean> meaning(int index, String value) {
        Choice choice = headers.given().get(Column.DIRECTION);
        if (choice != null && !choice.values().isEmpty()) {
            // A value that the file lacks may be a slip, which would turn every debit into a credit.
            return survey.values(index).stream().anyMatch(choice::lists)
                            || survey.values(index).size() == 1
                    ? Optional.of(choice.lists(value))
                    : Optional.empty();
        }
        if (value.equals("-") || value.equals("+")) {
            // Many banks put a dash into an empty cell.
            boolean isSign = index == headers.index(Column.DIRECTION)
                    || survey.values(index).contains("+");
            return isSign ? Optional.of(value.equals("-")) : Optional.empty();
        }
        return Words.has("debit", value)
                ? Optional.of(true)
                : Words.has("credit", value) ? Optional.of(false) : Optional.empty();
    }
}
