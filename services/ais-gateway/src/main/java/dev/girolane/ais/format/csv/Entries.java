package dev.girolane.ais.format.csv;

import dev.girolane.ais.entry.SourceEntry;
import dev.girolane.ais.format.Options.Column;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.money.Money;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes the entries of a row. */
final class Entries {
    private static final Pattern WORDS_OR_NUMBER = Pattern.compile("\\p{L}|^\\d+$|^\\d{5}");

    private final Headers headers;
    private final Cells cells;
    private final Fees fees;
    private final Parties parties;
    private final DebitColumns debits;
    private final List<Integer> otherTexts;

    Entries(Headers headers, Cells cells, Fees fees, Directions directions) {
        this.headers = headers;
        this.cells = cells;
        this.fees = fees;
        this.parties = new Parties(headers);
        this.debits = new DebitColumns(headers, cells);
        this.otherTexts = IntStream.range(0, headers.cells().size())
                .filter(index ->
                        headers.isUnknown(index) && !headers.mainTexts().contains(index))
                .filter(index -> index != directions.column() && !parties.reads(index))
                .boxed()
                .toList();
    }

    /** A fee that comes on top is an entry of its own, so the row's amount stays the same whether or not a file shows the fee. */
    List<SourceEntry> of(long line, List<String> row, Reading reading) {
        LocalDate day = cells.day(line, row);
        Money stated = cells.amount(line, row);
        Money amount = reading.debits().get((int) line) ? stated.negated() : stated;
        String mainText = join(headers.mainTexts().stream().map(index -> Headers.cell(row, index)));
        String text = join(Stream.of(
                        Stream.of(mainText),
                        otherTexts.stream()
                                .map(index -> Headers.cell(row, index))
                                .filter(WORDS_OR_NUMBER.asPredicate()),
                        row.stream().skip(headers.cells().size()))
                .flatMap(Function.identity()));
        BankEntry entry = fees.grossOf(line, row, amount)
                .map(gross -> transfer(day, amount, text, row)
                        .withParts(List.of(transfer(day, gross, text, row), charge(day, amount.plus(gross.negated())))))
                .orElseGet(() -> transfer(day, amount, text, row));
        SourceEntry own = new SourceEntry(
                SourceEntry.clean(headers.cell(row, Column.ID)), debits.mark(line, row, entry), mainText, null);
        long fee = reading.feeFactor() * fees.of(line, row, stated);
        return fee == 0
                ? List.of(own)
                : List.of(own, new SourceEntry(null, charge(day, new Money(fee, amount.currency()))));
    }

    private BankEntry transfer(LocalDate day, Money amount, String text, List<String> row) {
        return new BankEntry(
                day,
                amount,
                SourceEntry.clean(headers.cell(row, Column.END_TO_END_ID)),
                SourceEntry.clean(headers.cell(row, Column.REFERENCE)),
                text,
                parties.name(row, amount.isPositive()),
                parties.iban(row, amount.isPositive()));
    }

    private static BankEntry charge(LocalDate day, Money amount) {
        return new BankEntry(day, amount, null, null, "Fee", null, null, BankEntry.Kind.CHARGE_OR_INTEREST, List.of());
    }

    private static String join(Stream<String> texts) {
        return Objects.toString(SourceEntry.clean(texts.collect(Collectors.joining(" "))), "");
    }
}
