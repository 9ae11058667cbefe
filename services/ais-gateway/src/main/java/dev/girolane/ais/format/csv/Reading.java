package dev.girolane.ais.format.csv;

import dev.girolane.ais.format.StatementHandler;
import dev.girolane.tables.UnreadableFile;
import java.util.BitSet;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How the rows of one account and currency are to be read, once their running balance has had its say.
 *
 * @param debits the lines whose amounts have no sign and are debits
 * @param feeFactor see {@link Fees#factor}
 * @param ends the balances to pass on, if the rows lead from one to the other
 */
record Reading(BitSet debits, int feeFactor, RunningBalance.@Nullable Ends ends) {
    /** @param balance with no rows if the file shows none */
    static Reading of(RunningBalance balance, Directions directions, Fees fees, StatementHandler handler) {
        BitSet debits = debits(balance, directions, handler);
        int factor = fees.factor(one -> balance.canCheck() && balance.fits(change(debits, one)));
        ToLongFunction<RunningBalance.Step> change = change(debits, factor);
        if (balance.fits(change)) {
            return new Reading(debits, factor, balance.ends(change).orElse(null));
        }
        if (balance.fitsByDate(step -> -change.applyAsLong(step))) {
            throw new UnreadableFile(
                    balance.misfitLine(change),
                    "the balance moves against the amounts, as on a credit card's statement. If the amounts' signs are right, add columns=balance:none.");
        }
        handler.warn("The running balance does not follow from the amounts at line " + balance.misfitLine(change)
                + ", so it was not used. Are rows missing?");
        return new Reading(debits, factor, null);
    }

    private static BitSet debits(RunningBalance balance, Directions directions, StatementHandler handler) {
        if (directions.areStated()) {
            return new BitSet();
        }
        if (!balance.canCheck()) {
            if (directions.areInDoubt()) {
                throw directions.refusal("");
            }
            handler.warn("No amount has a sign, and no column gives a direction. All were read as credits.");
            return new BitSet();
        }
        boolean allCredits =
                IntStream.of(0, -1, 1).anyMatch(factor -> balance.fitsByDate(change(new BitSet(), factor)));
        if (allCredits && !directions.areInDoubt()) {
            return new BitSet();
        }
        return balance.debits(directions.hasMarks(), directions.hasOppositeMarks())
                .orElseThrow(() -> directions.refusal(", and the running balance does not settle it for every row"));
    }

    private static ToLongFunction<RunningBalance.Step> change(BitSet debits, int feeFactor) {
        return step -> (debits.get(step.line()) ? -step.amount() : step.amount()) + feeFactor * step.fee();
    }
}
