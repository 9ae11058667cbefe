package dev.girolane.acceptance.release;

import java.util.List;
import java.util.function.Predicate;

/** The answers of the release that were wrong, and that today's platform gives otherwise on purpose. The list is emptied at each release. */
final class Corrections {
    private record Correction(String reason, Predicate<Difference> covers) {}

    private static final List<Correction> ALL = List.of(
            new Correction(
                    "A reversed payment has earned nothing.",
                    change -> change.isOf("pay_", "net") && change.had("status", "reversed")),
            new Correction(
                    "Of two payers, the payer is the one who paid most.",
                    change -> change.isOf("pay_", "payer") && change.had("reference", "two-parts-two-payers")));

    private Corrections() {}

    static boolean cover(Difference change) {
        return ALL.stream().anyMatch(correction -> correction.covers().test(change));
    }
}
