package dev.girolane.ais.format.csv;

import dev.girolane.ais.format.Options;
import dev.girolane.ais.format.Options.Column;
import dev.girolane.ais.format.StatementHandler;
import dev.girolane.ais.format.Values;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import dev.girolane.tables.TextFile;
import dev.girolane.tables.UnreadableFile;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Currency;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a table as one statement for each of its accounts, and for each currency if it has a running balance. */
public final class CsvReader {
    private final Table table;
    private final Survey survey;
    private final StatementHandler handler;
    private final @Nullable String inTitle;
    private final Headers headers;
    private final Directions directions;
    private final Cells cells;
    private final Fees fees;
    private final Entries entries;
    private final List<String> accounts;
    private final Set<Group> withEntries = new HashSet<>();
    private int balanceRows;

    /** The rows of one statement. With no currency, they are those of all currencies. */
    private record Group(String account, @Nullable Currency currency) {}

    private CsvReader(Table table, Options options, StatementHandler handler) throws IOException {
        this.table = table;
        this.handler = handler;
        this.survey = Survey.of(table, options);
        this.inTitle = table.title().stream()
                .flatMap(List::stream)
                .flatMap(cell -> Values.ibanIn(cell).stream())
                .map(Iban::value)
                .findFirst()
                .orElse(null);
        this.headers = AccountColumn.settle(survey.withStatus(), survey, inTitle);
        this.directions = new Directions(headers, survey);
        this.cells = new Cells(headers, survey, directions, options.currency());
        this.fees = new Fees(headers, survey, cells);
        this.entries = new Entries(headers, cells, fees, directions);
        this.accounts = survey.values(headers.index(Column.ACCOUNT)).stream()
                .filter(RowKind::hasDigit)
                .toList();
    }

    /** Returns whether the file has a table with a date and an amount. */
    public static boolean recognises(TextFile file, Options options) throws IOException {
        return Table.find(file, options).isPresent();
    }

    public static void read(TextFile file, Options options, StatementHandler handler) throws IOException {
        Table table = Table.of(file, options, handler);
        handler.layout(Layouts.of(table, table.headers(), null));
        CsvReader reader = new CsvReader(table, options, handler);
        handler.layout(Layouts.of(table, reader.headers, reader.directions));
        reader.read();
    }

    /** Shows the handler a table that was not recognised. */
    public static void describe(TextFile file, StatementHandler handler) throws IOException {
        handler.layout(Layouts.ofUnknown(file));
    }

    private void read() throws IOException {
        if (headers.has(Column.ACCOUNT)
                && survey.values(headers.index(Column.ACCOUNT)).size() > Survey.MOST_ACCOUNTS) {
            throw new UnreadableFile("The file names more than " + Survey.MOST_ACCOUNTS
                    + " accounts. If they are the other parties', add columns=iban:"
                    + headers.label(headers.index(Column.ACCOUNT)) + ".");
        }
        Map<Group, List<RunningBalance.Step>> groups = new LinkedHashMap<>();
        if (headers.has(Column.BALANCE)) {
            table.eachRow((line, row) -> {
                collect(line, row, groups);
                return true;
            });
        }
        groups.keySet().retainAll(withEntries);
        if (balanceRows > RunningBalance.MOST_ROWS) {
            handler.warn("The running balance was not used, because the file has more than " + RunningBalance.MOST_ROWS
                    + " rows.");
            groups.clear();
        }
        if (groups.isEmpty()) {
            (accounts.isEmpty() ? List.of("") : accounts)
                    .forEach(account -> groups.put(new Group(account, null), List.of()));
        }
        for (Map.Entry<Group, List<RunningBalance.Step>> group : groups.entrySet()) {
            statement(group.getKey(), Reading.of(new RunningBalance(group.getValue()), directions, fees, handler));
        }
    }

    /** Adds a row to the running balance of its group. A row that only states a balance is a step with no amount. */
    private void collect(long line, List<String> row, Map<Group, List<RunningBalance.Step>> groups) {
        RowKind kind = RowKind.of(headers, row);
        if (kind == RowKind.ENTRY) {
            cells.requireInPlace(line, row);
            Money amount = cells.amount(line, row);
            withEntries.add(new Group(account(line, row), amount.currency()));
            step(line, row, cells.day(line, row), amount, groups);
        } else if (kind == RowKind.NO_ENTRY && RowKind.hasDigit(headers.cell(row, Column.BALANCE))) {
            try {
                step(line, row, cells.day(line, row), new Money(0, cells.currency(line, row, null)), groups);
            } catch (UnreadableFile incomplete) {
                // A note need not have a date or a currency, and the entries are checked without it.
            }
        }
    }

    private void step(
            long line, List<String> row, LocalDate day, Money amount, Map<Group, List<RunningBalance.Step>> groups) {
        if (++balanceRows <= RunningBalance.MOST_ROWS) {
            RunningBalance.Step step = new RunningBalance.Step(
                    (int) line,
                    (int) day.toEpochDay(),
                    amount.minorUnits(),
                    fees.of(line, row, amount),
                    balance(line, row, amount.currency()),
                    directions.mark(row).hashCode());
            groups.computeIfAbsent(new Group(account(line, row), amount.currency()), first -> new ArrayList<>())
                    .add(step);
        }
    }

    private long balance(long line, List<String> row, Currency currency) {
        try {
            return cells.beside(line, row, headers.index(Column.BALANCE), currency)
                    .map(Money::minorUnits)
                    .orElse(RunningBalance.NO_BALANCE);
        } catch (UnreadableFile other) {
            handler.warn("Some balances are no amounts in " + currency + ", and were not used.");
            return RunningBalance.NO_BALANCE;
        }
    }

    private void statement(Group group, Reading reading) throws IOException {
        handler.start(new StatementHandler.Header(
                group.account().isEmpty() ? inTitle : group.account(), "", false, survey.isNewestFirst()));
        table.eachRow((line, row) -> {
            switch (RowKind.of(headers, row)) {
                case NO_ENTRY -> handler.warn("Line " + line + " is no entry, and was left out.");
                case NOT_BOOKED -> handler.warn("Entries that are not yet booked were left out.");
                case ENTRY -> entry(line, row, group, reading);
            }
            return true;
        });
        RunningBalance.Ends ends = reading.ends();
        Currency currency = group.currency();
        if (ends == null || currency == null) {
            handler.end(null, null);
        } else {
            handler.end(
                    new StatementHandler.Balance(new Money(ends.opening(), currency), ends.firstDay()),
                    new StatementHandler.Balance(new Money(ends.closing(), currency), ends.lastDay()));
        }
    }

    private void entry(long line, List<String> row, Group group, Reading reading) {
        cells.requireInPlace(line, row);
        if (!account(line, row).equals(group.account())
                || (group.currency() != null
                        && !cells.amount(line, row).currency().equals(group.currency()))) {
            return;
        }
        RowKind.requireBooked(headers, line, row);
        if (table.hidesRows(row)) {
            handler.warn("Line " + line + " has a quoted text that looks like rows. It was read as text.");
        }
        entries.of(line, row, reading).forEach(handler::entry);
    }

    private String account(long line, List<String> row) {
        if (accounts.size() < 2) {
            return accounts.isEmpty() ? "" : accounts.get(0);
        }
        String account = headers.cell(row, Column.ACCOUNT);
        if (!accounts.contains(account)) {
            throw new UnreadableFile(
                    line,
                    "this row names no account, and the file has several. If they are the other parties', add columns=iban:"
                            + headers.label(headers.index(Column.ACCOUNT)) + ".");
        }
        return account;
    }
}
