package dev.girolane.acceptance.release;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** The answers of the release that were wrong, and that today's platform gives otherwise on purpose. The list is emptied at each release. */
final class Corrections {
    private record Correction(String reason, Predicate<Difference> covers) {}

    /** The payments whose {@code payer} was the last to send money, and not the one whose money they hold most of. */
    private static final Set<String> WRONG_PAYER = Set.of(
            "two-parts-two-payers",
            "paid-twice-two-payers",
            "part-cancelled-two-payers",
            "reversed-one-of-two",
            "assigned-then-unassigned",
            "dapit");

    private static final List<Correction> ALL = List.of(
            new Correction(
                    "A reversed payment has earned nothing.",
                    change -> (change.isOf("pay_", "net") || change.isOf("pay_", "version"))
                            && change.had("status", "reversed")),
            new Correction(
                    "Of two payers, the payer is the one who paid most. Money that was unassigned leaves no payer.",
                    change -> (change.isOf("pay_", "payer") || change.isOf("pay_", "version"))
                            && WRONG_PAYER.contains(
                                    change.object().path("reference").asText())),
            new Correction(
                    "A refund that waits for funds is drawn from its payment's credits, in a new version.",
                    change -> change.isOf("re_", "version") && change.had("waiting_for", "funds")),
            new Correction(
                    "An unsigned batch loses its page when sending stops, as it does when the statement has grown old.",
                    change -> change.isOf("bat_", "approval_url")
                            && change.had("amount", "6100")
                            && change.present().isNull()),
            new Correction(
                    "A sandbox key is not shown the live payout account.",
                    change -> isReadInSandbox(change)
                            && (change.isOf("pacc_", "iban") || change.isOf("po_", "destination/iban"))),
            new Correction(
                    "A sandbox key is not shown mail about live accounts.",
                    change -> isReadInSandbox(change)
                            && change.had("sandbox", "false")
                            && change.answer().path().equals("/v1/sandbox/messages")
                            && change.present().isMissingNode()));

    private Corrections() {}

    private static boolean isReadInSandbox(Difference change) {
        return !change.answer().reader().endsWith(" live");
    }

    static boolean cover(Difference change) {
        return ALL.stream().anyMatch(correction -> correction.covers().test(change));
    }
}
