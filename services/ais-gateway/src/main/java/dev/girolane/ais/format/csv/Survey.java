package dev.girolane.ais.format.csv;

import dev.girolane.ais.format.Options;
import dev.girolane.ais.format.Options.Column;
import dev.girolane.tables.Amounts;
import dev.girolane.tables.Dates;
import dev.girolane.tables.UnreadableFile;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A first reading of a table, which learns how it writes dates and amounts, and what its columns hold. */
final class Survey {
    static final int MOST_ACCOUNTS = 20;
    private static final int MOST_COLUMNS = 200;
    private static final int LONGEST_VALUE = 80;

    private final Headers headers;
    private final Dates dates;
    private final Amounts amounts;
    private final Map<Integer, Set<String>> values = new HashMap<>();
    private final Map<String, String> nameByAccount = new HashMap<>();
    private final Set<Amounts.Sign> signs = new HashSet<>();
    private final Set<Amounts.Sign> feeSigns = new HashSet<>();
    private boolean accountFollowsName = true;
    private String firstDate = "";
    private String lastDate = "";
    private int fewestCells = Integer.MAX_VALUE;

    private Survey(Headers headers, Options options) {
        this.headers = headers;
        this.dates = new Dates(options.dateOrder());
        this.amounts = new Amounts(options.decimalMark());
    }

    static Survey of(Table table, Options options) throws IOException {
        Survey survey = new Survey(table.headers(), options);
        table.eachRow((line, row) -> {
            survey.learn(row);
            return true;
        });
        return survey;
    }

    Dates dates() {
        return dates;
    }

    Amounts amounts() {
        return amounts;
    }

    /** Returns the different values that entries have in a column, but at most one more than {@link #MOST_ACCOUNTS}. */
    Set<String> values(int index) {
        return values.getOrDefault(index, Set.of());
    }

    Set<Amounts.Sign> signs() {
        return signs;
    }

    /** Returns the signs of the fees that are not zero. */
    Set<Amounts.Sign> feeSigns() {
        return feeSigns;
    }

    /** Whether no account has rows with two different names, as when the accounts are the payers'. */
    boolean accountFollowsName() {
        return accountFollowsName;
    }

    int fewestCells() {
        return fewestCells;
    }

    boolean isNewestFirst() {
        try {
            return dates.read(0, firstDate)
                    .flatMap(first -> dates.read(0, lastDate).map(first::isAfter))
                    .orElse(false);
        } catch (UnreadableFile reportedWithItsLineLater) {
            return false;
        }
    }

    /** Returns the headers with a status column that its values give away, and without one that is only called "Info". */
    Headers withStatus() {
        if (headers.given().containsKey(Column.STATUS)) {
            return headers;
        }
        int named = headers.index(Column.STATUS);
        if (named >= 0) {
            boolean isText = headers.names().get(named).equals("info")
                    && values(named).stream().noneMatch(Survey::isStatus);
            return isText ? headers.with(Column.STATUS, -1) : headers;
        }
        return IntStream.range(0, headers.cells().size())
                .filter(index -> headers.isUnknown(index)
                        && values(index).stream().anyMatch(value -> Words.has("notBooked", value))
                        && values(index).stream().allMatch(value -> value.isEmpty() || isStatus(value)))
                .mapToObj(index -> headers.with(Column.STATUS, index))
                .findFirst()
                .orElse(headers);
    }

    private static boolean isStatus(String value) {
        return Words.has("booked", value) || Words.has("notBooked", value);
    }

    private void learn(List<String> row) {
        String date = headers.cell(row, Column.DATE);
        dates.learn(date);
        Stream.of(Column.AMOUNT, Column.DEBIT, Column.CREDIT, Column.BALANCE)
                .forEach(column -> amounts.learn(headers.cell(row, column)));
        if (RowKind.hasDigit(date)) {
            firstDate = firstDate.isEmpty() ? date : firstDate;
            lastDate = date;
        }
        RowKind kind = RowKind.of(headers, row);
        if (kind == RowKind.NO_ENTRY) {
            return;
        }
        fewestCells = Math.min(fewestCells, row.size());
        Amounts.signOf(headers.cell(row, Column.AMOUNT)).ifPresent(signs::add);
        note(headers.index(Column.STATUS), row);
        if (kind == RowKind.ENTRY) {
            Amounts.signOf(headers.cell(row, Column.FEE)).ifPresent(feeSigns::add);
            IntStream.range(0, Math.min(headers.cells().size(), MOST_COLUMNS)).forEach(index -> note(index, row));
            if (nameByAccount.size() <= MOST_ACCOUNTS) {
                String name = headers.cell(row, Column.NAME);
                accountFollowsName &= nameByAccount
                        .computeIfAbsent(headers.cell(row, Column.ACCOUNT), first -> name)
                        .equals(name);
            }
        }
    }

    private void note(int index, List<String> row) {
        Set<String> seen = values.computeIfAbsent(index, first -> new LinkedHashSet<>());
        String cell = Headers.cell(row, index);
        if (index >= 0 && seen.size() <= MOST_ACCOUNTS) {
            seen.add(cell.substring(0, Math.min(cell.length(), LONGEST_VALUE)));
        }
    }
}
