package dev.girolane.collections.payin.checkout;

import dev.girolane.collections.core.debit.Debit;
import dev.girolane.collections.core.payment.DebitRules;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.model.debit.DebitReason;
import dev.girolane.model.debit.DebitStatus;
import dev.girolane.model.json.Json;
import dev.girolane.money.Money;
import dev.girolane.runtime.language.Language;
import dev.girolane.runtime.language.Phrasebook;
import dev.girolane.runtime.language.Words;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a payer is told of a payment's direct debits, on its page and by e-mail. */
public final class DebitStory {
    /** For e-mails, which are in more languages than the pages. */
    public static final Phrasebook PHRASES = new Phrasebook(DebitStory.class, "phrases", List.of(Language.values()));

    private DebitStory() {}

    /** Why the last debit came to nothing, if it did, and where the present one is. */
    static List<String> of(Situation situation, Words words) {
        Payment payment = situation.payment();
        if (situation.stage().isSuccess()) {
            return payment
                    .debitThatIs(DebitStatus.COLLECTED)
                    .map(debit -> words.fill("debit.collected", words.day(debit.day())))
                    .stream()
                    .toList();
        }
        List<String> lines = new ArrayList<>();
        payment.debits().stream()
                .filter(debit -> hasFailed(debit) && !isSimplyRepeated(payment, debit))
                .reduce((earlier, later) -> later)
                .filter(debit -> situation.stage() != Stage.CANCELLED && !payment.isBeingDebited())
                .ifPresent(debit -> lines.add(failure(payment, debit, words)));
        payment.debitThatIs(DebitStatus.SUBMITTED)
                .ifPresent(debit -> lines.add(
                        words.fill("debit.submitted", amount(payment, debit.amount(), words), words.day(debit.day()))));
        payment.debitThatIs(DebitStatus.SCHEDULED)
                .filter(debit -> situation.stage().isOpen() || situation.stage().isDebit())
                .ifPresent(debit -> lines.add(plan(payment, debit, words)
                        + (situation.stage().isOpen() ? " " + words.say("debit.or_pay") : "")));
        return lines;
    }

    public static boolean hasFailed(Debit debit) {
        return debit.cameBack() || debit.status() == DebitStatus.ABANDONED;
    }

    /** Whether the payer had no part in its failure, and another debit took its place under the same notice. */
    public static boolean isSimplyRepeated(Payment payment, Debit debit) {
        return debit.status() == DebitStatus.REJECTED
                && payment.debits().stream().anyMatch(next -> next.number() == debit.number() + 1 && !next.announced());
    }

    public static String plan(Payment payment, Debit debit, Words words) {
        return words.fill(
                "debit.planned", amount(payment, DebitRules.amountOf(payment, debit), words), words.day(debit.day()));
    }

    public static String failure(Payment payment, Debit debit, Words words) {
        String amount = amount(payment, debit.amount(), words);
        return debit.cameBack()
                ? words.fill(
                                debit.status() == DebitStatus.REJECTED ? "debit.rejected" : "debit.came_back",
                                amount,
                                words.day(debit.day()))
                        + " " + reason(debit.reasonCode(), words)
                : words.fill("debit.abandoned", amount);
    }

    public static String reason(@Nullable String code, Words words) {
        return words.say("debit.reason." + Json.name(DebitReason.of(code)));
    }

    /** Whether its page offers a way to pay. */
    public static boolean canBePaidAt(Payment payment, Instant now) {
        return Situation.of(payment, now).stage().asksForMoney();
    }

    private static String amount(Payment payment, long minorUnits, Words words) {
        return words.amount(new Money(minorUnits, payment.currency()));
    }
}
