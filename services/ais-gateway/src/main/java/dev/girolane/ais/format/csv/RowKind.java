package dev.girolane.ais.format.csv;

import static dev.girolane.tables.UnreadableFile.quote;

import dev.girolane.ais.format.Options.Column;
import dev.girolane.tables.Headings;
import dev.girolane.tables.UnreadableFile;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a row below the header is. */
enum RowKind {
    ENTRY,
    NOT_BOOKED,
    /** A note, a row of units, a repeated header, a total or a balance. */
    NO_ENTRY;

    private static final Pattern TOTAL =
            Pattern.compile("(grand|sub)?total[a-z]{0,8}|sum(me|ma|a)?|gesamt.*|totaal|razem|saldo|balance|kontostand");
    private static final Pattern BALANCE = Pattern.compile(
            "(anfangs|end|schluss|begin|eind|alter|neuer)(saldo|kontostand|bestand)|saldo(inicial|final|iniziale|finale)|(ancien|nouveau)solde");
    private static final Pattern AFTER_LABEL =
            Pattern.compile("[\\s:(]+(\\d{1,4}[-./]\\d{1,2}[-./]\\d{1,4}|EUR|CHF|GBP|USD)[\\s:)]*$");
    private static final Set<String> BARE_BALANCE = Set.of("saldo", "balance", "solde");
    private static final int LONGEST_LABEL = 50;

    static RowKind of(Headers headers, List<String> row) {
        if (isNoEntry(headers, row)) {
            return NO_ENTRY;
        }
        String status = headers.cell(row, Column.STATUS);
        String date = headers.cell(row, Column.DATE);
        return (Words.has("notBooked", status) && !headers.lists(Column.STATUS, status))
                        || (!hasDigit(date) && Words.has("notBooked", date))
                ? NOT_BOOKED
                : ENTRY;
    }

    /** Refuses an entry whose status is neither known nor blank. */
    static void requireBooked(Headers headers, long line, List<String> row) {
        String status = headers.cell(row, Column.STATUS);
        if (!status.isEmpty() && !Words.has("booked", status) && !headers.lists(Column.STATUS, status)) {
            throw new UnreadableFile(
                    line,
                    "the status " + quote(status) + " is not known. If it means booked, add columns=status:"
                            + headers.label(headers.index(Column.STATUS)) + "="
                            + quote(status).replace("\"", "")
                            + ". If not, export only booked entries. If the column is no status, add columns=status:none.");
        }
    }

    static boolean hasDigit(String cell) {
        return cell.chars().anyMatch(Character::isDigit);
    }

    /** A row with a counterparty is an entry, whatever its text says. */
    private static boolean isNoEntry(Headers headers, List<String> row) {
        boolean hasAmount = Stream.of(Column.AMOUNT, Column.DEBIT, Column.CREDIT)
                .anyMatch(column -> hasDigit(headers.cell(row, column)));
        boolean dated = hasDigit(headers.cell(row, Column.DATE))
                && row.stream().filter(cell -> !cell.isEmpty()).count() > 1;
        if (!dated) {
            return !hasAmount || row.stream().anyMatch(cell -> isBalanceLabel(cell) || isTotalLabel(cell));
        }
        String name = headers.cell(row, Column.NAME);
        if (!headers.cell(row, Column.IBAN).isEmpty() || !(name.isEmpty() || isBalanceLabel(name))) {
            return false;
        }
        String balance = headers.cell(row, Column.BALANCE);
        String amount = headers.cell(row, Column.AMOUNT);
        // "Saldo" alone is also what a payer calls a last instalment.
        boolean bare = (!hasAmount || amount.equals(balance))
                && row.stream().anyMatch(cell -> BARE_BALANCE.contains(cell.toLowerCase(Locale.ROOT)));
        return bare || row.stream().anyMatch(RowKind::isBalanceLabel);
    }

    private static boolean isTotalLabel(String cell) {
        return cell.length() < LONGEST_LABEL
                && TOTAL.matcher(Headings.fold(cell)).matches();
    }

    private static boolean isBalanceLabel(String cell) {
        if (cell.isEmpty() || cell.length() >= LONGEST_LABEL || Character.isDigit(cell.charAt(0))) {
            return false;
        }
        String label = Headings.fold(AFTER_LABEL.matcher(cell).replaceFirst(""));
        return Words.list("balanceRow").contains(label)
                || BALANCE.matcher(label).matches();
    }
}
