package dev.girolane.money;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** How alike two names are, from 0 to 100. It is 100 only for two ways to write the same name. */
public record NameMatch(int score) {
    private static final int CLOSE = 75;
    private static final double INITIAL = 0.8;
    private static final double FOR_A_MISSING_WORD = 0.1;

    public static NameMatch of(String one, String other) {
        NameWords first = NameWords.of(one);
        NameWords second = NameWords.of(other);
        if (first.words().isEmpty() || second.words().isEmpty()) {
            return new NameMatch(0);
        }
        double likeness = first.joined().isSpellingOf(second.joined())
                ? 1
                : Math.min(likeness(first.words(), second.words()), likeness(second.words(), first.words()));
        // Acme Ltd and Acme GmbH are two companies, and plain Acme may be either.
        boolean otherForm = !first.legalForms().isEmpty()
                && !second.legalForms().isEmpty()
                && Collections.disjoint(first.legalForms(), second.legalForms());
        return new NameMatch((int) Math.floor(100 * likeness * (otherForm ? 0.85 : 1)));
    }

    public boolean isSame() {
        return score == 100;
    }

    /** Near enough to be a slip, an initial or a name left out. */
    public boolean isClose() {
        return score >= CLOSE && !isSame();
    }

    /** Pairs the most similar words first, in any order. The worst pair weighs most, so that a shared surname is not enough. */
    private static double likeness(List<NameWords.Word> one, List<NameWords.Word> other) {
        List<NameWords.Word> left = new ArrayList<>(one);
        List<NameWords.Word> right = new ArrayList<>(other);
        List<Double> pairs = new ArrayList<>();
        boolean aWholeWord = false;
        while (!left.isEmpty() && !right.isEmpty()) {
            int bestLeft = 0;
            int bestRight = 0;
            double best = -1;
            for (int i = 0; i < left.size(); i++) {
                for (int j = 0; j < right.size(); j++) {
                    double pair = likeness(left.get(i), right.get(j));
                    if (pair > best) {
                        best = pair;
                        bestLeft = i;
                        bestRight = j;
                    }
                }
            }
            aWholeWord |= Math.min(
                            left.remove(bestLeft).plain().length(),
                            right.remove(bestRight).plain().length())
                    > 1;
            pairs.add(best);
        }
        double mean = pairs.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
        double paired = (mean + Collections.min(pairs)) / 2;
        int missing = left.size() + right.size();
        if (missing == 0 && paired == 1) {
            return 1;
        }
        // A surname alone, or initials alone, must not draw the holder's name out of a bank.
        boolean tooLittle = !aWholeWord || (pairs.size() == 1 && missing > 0);
        return Math.max(0, paired - missing * FOR_A_MISSING_WORD) * (tooLittle ? 0.6 : 1);
    }

    private static double likeness(NameWords.Word one, NameWords.Word other) {
        if (one.isSpellingOf(other)) {
            return 1;
        }
        if (Math.min(one.plain().length(), other.plain().length()) == 1) {
            return one.plain().regionMatches(0, other.plain(), 0, 1) ? INITIAL : 0;
        }
        return Math.max(byEdits(one.plain(), other.plain()), byEdits(one.spelled(), other.spelled()));
    }

    private static double byEdits(String one, String other) {
        return 1 - (double) new DamerauLevenshteinDistance().apply(one, other) / Math.max(one.length(), other.length());
    }
}
