package dev.girolane.ais.format.csv;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.ais.entry.SourceEntry;
import dev.girolane.ais.format.Options;
import dev.girolane.ais.format.Options.Column;
import dev.girolane.ais.format.StatementHandler;
import dev.girolane.ais.format.TextFile;
import dev.girolane.ais.format.UnreadableFile;
import dev.girolane.ais.format.Values;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Currency;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a table twice: once to learn how it writes dates and amounts, and once for its entries. */
public final class CsvReader {
    private static final Pattern TOTAL =
            Pattern.compile("(grand|sub)?total[a-z]{0,8}|sum(me|ma|a)?|gesamt.*|totaal|razem|saldo|balance|kontostand");
    private static final Pattern BALANCE = Pattern.compile(
            "(opening|closing|starting|ending|final|previous)balance|balance(brought|carried)forward"
                    + "|(anfangs|end|schluss|begin|eind|alter|neuer)(saldo|kontostand|bestand)|saldo(inicial|final|iniziale|finale)|(ancien|nouveau)solde");
    private static final Pattern NOT_BOOKED = Pattern.compile(
            "pending|(umsatz)?vorgemerkt|reserved|reserviert|declined|failed|rejected|reverted|cancell?ed|enattente|pendiente|inbehandeling|reserverat|afventer");
    private static final int MOST_ACCOUNTS = 20;

    private final Table table;
    private final Headers headers;
    private final Options options;
    private final StatementHandler handler;
    private final Dates dates;
    private final Amounts amounts;
    private final @Nullable Currency ofHeader;
    private String firstDate = "";
    private String lastDate = "";
    private boolean signed;
    private int fewestCells = Integer.MAX_VALUE;

    private CsvReader(Table table, Options options, StatementHandler handler) {
        this.table = table;
        this.headers = table.headers();
        this.options = options;
        this.handler = handler;
        this.dates = new Dates(options.dateOrder());
        this.amounts = new Amounts(options.decimalMark());
        this.ofHeader = headers.currency().orElse(null);
    }

    public static void read(TextFile file, Options options, StatementHandler handler) throws IOException {
        new CsvReader(Table.of(file, options), options, handler).read();
    }

    private void read() throws IOException {
        Set<String> accounts = new LinkedHashSet<>();
        table.eachRow((line, row) -> {
            learn(row);
            accounts.add(accountOf(row));
            return accounts.size() <= MOST_ACCOUNTS
                    || fail(
                            line,
                            "the file names more than " + MOST_ACCOUNTS
                                    + " accounts. Is the account column the counterparty's?");
        });
        accounts.remove("");
        String inTitle = table.title().stream()
                .flatMap(List::stream)
                .flatMap(cell -> Values.ibanIn(cell).stream())
                .map(Iban::value)
                .findFirst()
                .orElse(null);
        if (accounts.size() > 1) {
            for (String account : accounts) {
                statement(
                        account,
                        (line, row) -> (accountOf(row).isEmpty() && !isNotAnEntry(row))
                                ? fail(line, "this row names no account, and the file has several.")
                                : accountOf(row).equals(account));
            }
        } else {
            statement(accounts.stream().findFirst().orElse(inTitle), (line, row) -> true);
        }
    }

    private void statement(@Nullable String account, Table.Rows wanted) throws IOException {
        handler.start(new StatementHandler.Header(account, "", false, isNewestFirst()));
        table.eachRow((line, row) -> {
            if (wanted.take(line, row)) {
                entry(line, row).ifPresent(handler::entry);
            }
            return true;
        });
        handler.end(null, null);
    }

    private void learn(List<String> row) {
        String date = headers.cell(row, Column.DATE);
        dates.learn(date);
        Stream.of(Column.AMOUNT, Column.DEBIT, Column.CREDIT, Column.BALANCE)
                .forEach(column -> amounts.learn(headers.cell(row, column)));
        signed |= headers.cell(row, Column.AMOUNT).contains("-");
        if (hasDigit(date)) {
            fewestCells = isNotAnEntry(row) ? fewestCells : Math.min(fewestCells, row.size());
            firstDate = firstDate.isEmpty() ? date : firstDate;
            lastDate = date;
        }
    }

    private boolean isNewestFirst() {
        try {
            return dates.read(0, firstDate)
                    .flatMap(first -> dates.read(0, lastDate).map(first::isAfter))
                    .orElse(false);
        } catch (UnreadableFile reportedWithItsLineLater) {
            return false;
        }
    }

    private Optional<SourceEntry> entry(long line, List<String> row) {
        if (isNotAnEntry(row)) {
            handler.warn("Line " + line + " is no entry, and was left out.");
            return Optional.empty();
        }
        if (NOT_BOOKED.matcher(Headers.fold(headers.cell(row, Column.STATUS))).matches()) {
            handler.warn("Entries that are not yet booked were left out.");
            return Optional.empty();
        }
        // Some banks end every row with a separator. If only this row has an extra cell, a separator in
        // its text has shifted the columns.
        boolean shifted =
                row.size() > Math.max(headers.cells().size(), fewestCells) && headers.hasPayerTextBeforeBankColumns();
        if (shifted || row.stream().skip(headers.cells().size()).anyMatch(cell -> !cell.isEmpty())) {
            fail(line, "it has more cells than the header. Does a cell hold the separator without quotes?");
        }
        if (table.hidesRows(row)) {
            handler.warn("Line " + line + " has a quoted text that looks like rows. It was read as text.");
        }
        String date = headers.cell(row, Column.DATE);
        LocalDate day = dates.read(line, date)
                .orElseThrow(() -> new UnreadableFile(line, UnreadableFile.quote(date) + " is not a date."));
        return Optional.of(new SourceEntry(
                SourceEntry.clean(headers.cell(row, Column.ID)),
                new BankEntry(
                        day,
                        amount(line, row),
                        SourceEntry.clean(headers.cell(row, Column.END_TO_END_ID)),
                        SourceEntry.clean(headers.cell(row, Column.REFERENCE)),
                        Objects.toString(SourceEntry.clean(headers.text(row)), ""),
                        SourceEntry.clean(headers.cell(row, Column.NAME)),
                        Values.ibanIn(headers.cell(row, Column.IBAN))
                                .map(Iban::value)
                                .orElse(null))));
    }

    /** Recognises a note, a row of units, a repeated header, a total or a balance. A row with a counterparty is an entry, whatever its text says. */
    private boolean isNotAnEntry(List<String> row) {
        boolean hasAmount = Stream.of(Column.AMOUNT, Column.DEBIT, Column.CREDIT)
                .anyMatch(column -> hasDigit(headers.cell(row, column)));
        boolean dated = hasDigit(headers.cell(row, Column.DATE))
                && row.stream().filter(cell -> !cell.isEmpty()).count() > 1;
        if (!dated) {
            return !hasAmount || says(row, TOTAL) || says(row, BALANCE);
        }
        return headers.cell(row, Column.NAME).isEmpty()
                && headers.cell(row, Column.IBAN).isEmpty()
                && says(row, BALANCE);
    }

    private static boolean says(List<String> row, Pattern label) {
        return row.stream()
                .anyMatch(cell ->
                        cell.length() < 40 && label.matcher(Headers.fold(cell)).matches());
    }

    private Money amount(long line, List<String> row) {
        String debit = headers.cell(row, Column.DEBIT);
        String credit = headers.cell(row, Column.CREDIT);
        if (headers.has(Column.DEBIT) && headers.has(Column.CREDIT) && (hasDigit(debit) || hasDigit(credit))) {
            Money out = hasDigit(debit) ? money(line, row, debit, true) : null;
            Money in = hasDigit(credit) ? money(line, row, credit, null) : null;
            if (out != null && in != null && !out.isZero() && !in.isZero()) {
                fail(line, "it has both a debit and a credit.");
            }
            return out != null && (in == null || in.isZero()) ? out : requireNonNull(in);
        }
        String direction = headers.cell(row, Column.DIRECTION);
        Optional<Boolean> isDebit = headers.has(Column.DIRECTION)
                ? Amounts.isDebit(direction)
                : Amounts.isDebit(headers.cell(row, Column.TYPE)).filter(any -> !signed);
        if (headers.has(Column.DIRECTION) && isDebit.isEmpty() && !signed) {
            fail(line, UnreadableFile.quote(direction) + " says neither debit nor credit.");
        }
        return money(
                line,
                row,
                headers.cell(row, Column.AMOUNT),
                isDebit.filter(Boolean::booleanValue).orElse(null));
    }

    /** @param debit where the cell's own sign does not count */
    private Money money(long line, List<String> row, String cell, @Nullable Boolean debit) {
        Amounts.Amount amount = amounts.read(line, cell);
        // In some languages the word for a currency is also the word for a value date.
        String named = hasDigit(headers.cell(row, Column.CURRENCY)) ? "" : headers.cell(row, Column.CURRENCY);
        Currency currency = Stream.of(
                        amount.currency(),
                        ofHeader,
                        named.isEmpty()
                                ? null
                                : Amounts.currencyOf(named).orElseGet(() -> Values.currency(line, named)),
                        options.currency())
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow(() ->
                        new UnreadableFile(line, "nothing names the currency. Add currency=EUR, or whichever it is."));
        return Values.money(line, amount.digits(), currency, requireNonNullElse(debit, amount.negative()));
    }

    private String accountOf(List<String> row) {
        String account = headers.cell(row, Column.ACCOUNT);
        return hasDigit(account) && hasDigit(headers.cell(row, Column.DATE)) ? account : "";
    }

    private static boolean hasDigit(String cell) {
        return cell.chars().anyMatch(Character::isDigit);
    }

    private static boolean fail(long line, String cause) {
        throw new UnreadableFile(line, cause);
    }
}
