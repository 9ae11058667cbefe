package dev.girolane.ais.format.mt940;

import dev.girolane.ais.format.StatementHandler;
import dev.girolane.tables.UnreadableFile;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one statement adds up to, and what that says of the lines that a payer may have written. */
final class Tally {
    /** More entries than this do not fit into one payer's text. */
    private static final int MOST_IN_ONE_TEXT = 3;

    private final String account;
    private final StatementHandler.@Nullable Balance opening;
    private final Candidates candidates = new Candidates();
    private final List<Candidate> first = new ArrayList<>();
    private long sum;
    private boolean hasCredit;
    private @Nullable UnreadableFile unlessProved;
    private OptionalLong stated = OptionalLong.empty();
    private @Nullable Line closing;

    Tally(String account, StatementHandler.@Nullable Balance opening) {
        this.account = account;
        this.opening = opening;
    }

    boolean isInterim() {
        return opening == null;
    }

    /** @param afterText whether a payer's text comes before it in this statement */
    void add(Candidate entry, boolean afterText) {
        sum = Math.addExact(sum, entry.amount());
        hasCredit |= entry.amount() > 0;
        if (first.size() < MOST_IN_ONE_TEXT) {
            first.add(entry);
        }
        if (afterText) {
            candidates.add(entry);
        }
    }

    /** A line that looks like a field is read as text. That stands only if the statement adds up. */
    void assumeText(UnreadableFile otherwise) {
        unlessProved = unlessProved == null ? otherwise : unlessProved;
    }

    void close(Line balance) {
        closing = balance;
        if (opening != null) {
            stated = OptionalLong.of(Fields.balance(balance).amount().minorUnits()
                    - opening.amount().minorUnits());
        }
    }

    void total(long creditsOrDebits) {
        stated = OptionalLong.of(stated.orElse(0) + creditsOrDebits);
    }

    /** Returns the entries that the balances show to be text, and refuses what they leave open. */
    List<Candidate> judge() {
        if (stated.isEmpty()) {
            candidates.atLeast(Candidate.Doubt.ODD).stream().findFirst().ifPresent(odd -> {
                throw odd.refusal("no closing balance or total can tell");
            });
        } else if (addsUp()) {
            candidates.cancellingOut().ifPresent(odd -> {
                throw odd.refusal("the balances add up either way");
            });
            return List.of();
        } else {
            long excess = sum - stated.getAsLong();
            List<List<Candidate>> forged = Candidates.addingUpTo(candidates.atLeast(Candidate.Doubt.WRAPPED), excess);
            if (forged.size() == 1
                    && Candidates.addingUpTo(candidates.atLeast(Candidate.Doubt.ODD), excess)
                                    .size()
                            == 1) {
                sum -= excess;
                return forged.get(0);
            }
        }
        if (unlessProved != null) {
            throw unlessProved;
        }
        requireNoExcess();
        return List.of();
    }

    /** Refuses balances that a payer's text could have spoilt. Without a credit, no payer has written anything. */
    void requireNoExcess() {
        if (stated.isPresent() && !addsUp()) {
            candidates
                    .explaining(sum - stated.getAsLong())
                    .filter(one -> hasCredit || one.doubt() != Candidate.Doubt.SLIGHT)
                    .ifPresent(one -> {
                        throw one.refusal("the balances do not add up with it");
                    });
        }
    }

    /** A payer can forge a closing balance and the start of another statement, which the bank's own closing balance then ends. */
    void requireTrueEnd(Tally next) {
        if (closing == null || !hasCredit) {
            return;
        }
        if (opening != null && !addsUp()) {
            throw doubt(closing, "its statement does not add up");
        }
        if (opening != null && next.opening == null && next.closing != null) {
            throw doubt(closing, "the next closing balance has no opening one");
        }
        if (next.opening != null && account.equals(next.account)) {
            long gap = Fields.balance(closing).amount().minorUnits()
                    - next.opening.amount().minorUnits();
            List<Candidate> own = candidates.all();
            List<Candidate> around = Stream.concat(
                            own.stream().skip(Math.max(0, own.size() - MOST_IN_ONE_TEXT)), next.first.stream())
                    .toList();
            if (gap > 0
                    && !next.opening.equals(opening)
                    && Candidates.firstAddingUpTo(around, gap).isPresent()) {
                throw doubt(closing, "the next statement opens as if the entries around it were not there");
            }
        }
    }

    static UnreadableFile doubt(Line line, String because) {
        return Candidate.refusal(line.number(), UnreadableFile.quote(line.whole()), because);
    }

    private boolean addsUp() {
        return stated.isPresent() && stated.getAsLong() == sum;
    }
}
