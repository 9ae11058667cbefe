package dev.girolane.ais.format.mt940;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The entries of one statement that a payer may have forged, and which of them could make up an amount. */
final class Candidates {
    /** With more candidates than this, not every combination is tried. */
    private static final int MOST_COMBINED = 16;

    private static final int MOST_KEPT = 100_000;

    private final List<Candidate> kept = new ArrayList<>();
    private long credits;
    private long debits;

    void add(Candidate candidate) {
        credits = Math.addExact(credits, Math.max(0, candidate.amount()));
        debits = Math.addExact(debits, Math.min(0, candidate.amount()));
        if (kept.size() < MOST_KEPT || (candidate.doubt() != Candidate.Doubt.SLIGHT && kept.size() < 2 * MOST_KEPT)) {
            kept.add(candidate);
        }
    }

    List<Candidate> all() {
        return kept;
    }

    List<Candidate> atLeast(Candidate.Doubt doubt) {
        return kept.stream().filter(one -> one.doubt().compareTo(doubt) >= 0).toList();
    }

    /** Finds a doubtful entry among several that cancel each other out. The balances would add up with or without those. */
    Optional<Candidate> cancellingOut() {
        List<Candidate> odd = atLeast(Candidate.Doubt.ODD);
        if (odd.size() <= MOST_COMBINED) {
            return firstAddingUpTo(odd, 0);
        }
        Set<Long> amounts = new HashSet<>(odd.stream().map(Candidate::amount).toList());
        List<Candidate> wrapped = atLeast(Candidate.Doubt.WRAPPED);
        boolean withDebit = wrapped.stream().anyMatch(one -> one.amount() < 0);
        return odd.stream()
                .filter(one -> one.amount() >= 0
                        && (amounts.contains(-one.amount()) || (withDebit && one.doubt() == Candidate.Doubt.WRAPPED)))
                .findFirst();
    }

    /** Finds the likeliest entry among those that add up to the amount, or that might if there are too many to try. */
    Optional<Candidate> explaining(long amount) {
        Optional<Candidate> likely = firstAddingUpTo(atLeast(Candidate.Doubt.ODD), amount)
                .or(() -> kept.stream().filter(one -> one.amount() == amount).findFirst())
                .or(() -> firstAddingUpTo(kept, amount));
        return kept.size() <= MOST_COMBINED || amount > credits || amount < debits
                ? likely
                : likely.or(() -> kept.stream().findFirst());
    }

    static Optional<Candidate> firstAddingUpTo(List<Candidate> some, long amount) {
        return addingUpTo(some, amount).stream().findFirst().map(found -> found.get(0));
    }

    /** Finds up to two combinations that add up to the amount, which shows whether there is just one. Finds none among too many to try. */
    static List<List<Candidate>> addingUpTo(List<Candidate> some, long amount) {
        List<List<Candidate>> found = new ArrayList<>();
        long[] sums = new long[some.size() > MOST_COMBINED ? 0 : 1 << some.size()];
        for (int chosen = 1; chosen < sums.length && found.size() < 2; chosen++) {
            sums[chosen] = sums[chosen & (chosen - 1)]
                    + some.get(Integer.numberOfTrailingZeros(chosen)).amount();
            if (sums[chosen] == amount) {
                found.add(BitSet.valueOf(new long[] {chosen}).stream()
                        .mapToObj(some::get)
                        .toList());
            }
        }
        return found;
    }
}
