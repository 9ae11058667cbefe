package dev.girolane.ais.format.csv;

import static dev.girolane.tables.UnreadableFile.quote;

import dev.girolane.ais.format.Options.Column;
import dev.girolane.money.Money;
import dev.girolane.tables.Amounts;
import dev.girolane.tables.UnreadableFile;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Works out what a fee column does to the account. At some banks the amount includes the fee, and at others the fee comes on top. */
final class Fees {
    private final Headers headers;
    private final Survey survey;
    private final Cells cells;
    private final int gross;
    private final int net;

    Fees(Headers headers, Survey survey, Cells cells) {
        this.headers = headers;
        this.survey = survey;
        this.cells = cells;
        this.gross = headers.index("header.gross");
        this.net = headers.index("header.net");
    }

    /** Returns the fee as it is written, or what lies between the amount and the net amount if the row has both. */
    long of(long line, List<String> row, Money amount) {
        long fee = written(line, row, amount);
        if (fee == 0 || net < 0) {
            return fee;
        }
        long between =
                cells.beside(line, row, net, amount.currency()).orElse(amount).minorUnits() - amount.minorUnits();
        if (between != 0 && Math.abs(between) != Math.abs(fee)) {
            throw new UnreadableFile(line, "the amount and the fee do not add up to the net amount.");
        }
        return between;
    }

    /** Returns what a net amount was before its fee, if the row shows that. */
    Optional<Money> grossOf(long line, List<String> row, Money amount) {
        long fee = Math.abs(written(line, row, amount));
        return fee == 0 || net != headers.index(Column.AMOUNT)
                ? Optional.empty()
                : cells.beside(line, row, gross, amount.currency())
                        .filter(whole -> !whole.isZero() && Math.abs(whole.minorUnits() - amount.minorUnits()) == fee);
    }

    /**
     * Returns by what to multiply {@link #of} to get a fee's change to the balance.
     *
     * @param fits whether the running balance follows with a factor
     */
    int factor(Predicate<Integer> fits) {
        if (survey.feeSigns().isEmpty()) {
            return 0;
        }
        if (net >= 0) {
            return 1;
        }
        List<Integer> fitting = Stream.of(0, -1, 1).filter(fits).toList();
        if (fitting.size() == 1) {
            return fitting.get(0);
        }
        boolean onTop =
                headers.given().containsKey(Column.FEE) || (gross >= 0 && gross == headers.index(Column.AMOUNT));
        if (onTop && survey.feeSigns().size() == 1) {
            return survey.feeSigns().contains(Amounts.Sign.MINUS) ? 1 : -1;
        }
        String label = headers.label(headers.index(Column.FEE));
        throw new UnreadableFile(
                onTop
                        ? "The fees in " + quote(label)
                                + " have both signs, and nothing shows which are charges. Export the balance too."
                        : "Nothing shows whether the amounts include the fees in " + quote(label)
                                + ". If they do, add columns=fee:none. If the fees come on top, add columns=fee:"
                                + label + ".");
    }

    private long written(long line, List<String> row, Money amount) {
        return cells.beside(line, row, headers.index(Column.FEE), amount.currency())
                .map(Money::minorUnits)
                .orElse(0L);
    }
}
