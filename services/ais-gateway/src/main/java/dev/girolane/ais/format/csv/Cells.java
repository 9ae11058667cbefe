package dev.girolane.ais.format.csv;

import static dev.girolane.tables.UnreadableFile.quote;
import static java.util.Objects.requireNonNull;

import dev.girolane.ais.format.Options.Column;
import dev.girolane.ais.format.Values;
import dev.girolane.money.Money;
import dev.girolane.tables.Amounts;
import dev.girolane.tables.UnreadableFile;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the day and the sums of money in a row. */
final class Cells {
    private static final Pattern REST_OF_NUMBER = Pattern.compile("\\d{1,3}([.,]\\d+)?-?");

    private final Headers headers;
    private final Survey survey;
    private final Directions directions;
    private final @Nullable Currency ofHeader;
    private final @Nullable Currency given;

    Cells(Headers headers, Survey survey, Directions directions, @Nullable Currency given) {
        this.headers = headers;
        this.survey = survey;
        this.directions = directions;
        this.ofHeader = headers.currency().orElse(null);
        this.given = given;
    }

    /** Refuses a row whose cells may have moved out of their columns. */
    void requireInPlace(long line, List<String> row) {
        int width = headers.cells().size();
        // Some banks end every row with a separator. If only this row has an extra cell, a separator in
        // its text has shifted the columns.
        boolean shifted = row.size() > Math.max(width, survey.fewestCells()) && headers.hasPayerTextBeforeBankColumns();
        boolean spills = row.stream().skip(width).anyMatch(cell -> !cell.isEmpty());
        if (shifted || (spills && (!headers.endsWithText() || maySplitNumber(row)))) {
            throw new UnreadableFile(
                    line, "it has more cells than the header. Does a cell hold the separator without quotes?");
        }
    }

    LocalDate day(long line, List<String> row) {
        String date = headers.cell(row, Column.DATE);
        return survey.dates()
                .read(line, date)
                .orElseThrow(() -> new UnreadableFile(line, quote(date) + " is not a date."));
    }

    /** Returns the amount with the direction that the row itself states. */
    Money amount(long line, List<String> row) {
        String debit = headers.cell(row, Column.DEBIT);
        String credit = headers.cell(row, Column.CREDIT);
        if (headers.has(Column.DEBIT)
                && headers.has(Column.CREDIT)
                && (RowKind.hasDigit(debit) || RowKind.hasDigit(credit))) {
            Money out = RowKind.hasDigit(debit) ? money(line, row, debit, true) : null;
            Money in = RowKind.hasDigit(credit) ? money(line, row, credit, false) : null;
            if (out != null && in != null && !out.isZero() && !in.isZero()) {
                throw new UnreadableFile(line, "it has both a debit and a credit.");
            }
            return out != null && (in == null || in.isZero()) ? out : requireNonNull(in);
        }
        return money(line, row, headers.cell(row, Column.AMOUNT), directions.saysDebit(row));
    }

    /** Reads another sum of the row, such as its fee or its balance, in the currency of its amount. */
    Optional<Money> beside(long line, List<String> row, int index, Currency currency) {
        String cell = Headers.cell(row, index);
        if (!RowKind.hasDigit(cell)) {
            return Optional.empty();
        }
        Amounts.Amount amount = survey.amounts().read(line, cell);
        if (amount.currency() != null && !amount.currency().equals(currency)) {
            throw new UnreadableFile(line, quote(cell) + " is not in " + currency + ", as the amount is.");
        }
        return Optional.of(Values.money(line, amount.digits(), currency, amount.negative()));
    }

    /** @param inCell the currency that stands with the number, if any */
    Currency currency(long line, List<String> row, @Nullable Currency inCell) {
        // In some languages the word for a currency is also the word for a value date.
        String named = RowKind.hasDigit(headers.cell(row, Column.CURRENCY)) ? "" : headers.cell(row, Column.CURRENCY);
        return Stream.of(
                        inCell,
                        ofHeader,
                        named.isEmpty()
                                ? null
                                : Amounts.currencyOf(named).orElseGet(() -> Values.currency(line, named)),
                        given)
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow(() ->
                        new UnreadableFile(line, "nothing names the currency. Add currency=EUR, or whichever it is."));
    }

    private Money money(long line, List<String> row, String cell, boolean debit) {
        Amounts.Amount amount = survey.amounts().read(line, cell);
        return Values.money(line, amount.digits(), currency(line, row, amount.currency()), debit || amount.negative());
    }

    /** An unquoted 1,50 in a file of commas makes an extra cell too. */
    private boolean maySplitNumber(List<String> row) {
        return Stream.of(Column.AMOUNT, Column.DEBIT, Column.CREDIT, Column.FEE, Column.BALANCE)
                .filter(headers::has)
                .anyMatch(column -> REST_OF_NUMBER
                        .matcher(Headers.cell(row, headers.index(column) + 1))
                        .matches());
    }
}
