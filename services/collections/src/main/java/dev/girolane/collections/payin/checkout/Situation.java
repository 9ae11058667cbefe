package dev.girolane.collections.payin.checkout;

import dev.girolane.collections.core.debit.Debit;
import dev.girolane.collections.core.payment.Attempt;
import dev.girolane.collections.core.payment.AttemptRules;
import dev.girolane.collections.core.payment.Funds;
import dev.girolane.collections.core.payment.MoneyRules;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.model.instruction.BankView;
import dev.girolane.model.json.Json;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.money.Bic;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A payment at the moment when its payer looks at it. */
record Situation(Payment payment, Stage stage) {
    /** A payment whose time is up is shown as expired, however soon the timer runs. */
    static Situation of(Payment stored, Instant now) {
        Payment payment = MoneyRules.expireIfDue(stored, now).payment();
        return new Situation(payment, Stage.of(payment, now));
    }

    /** For a payer whose bank could not be asked. They may have approved what still seems to wait for them. */
    Situation unanswered() {
        boolean mayBeApproved = payment.openAttempts().stream()
                .anyMatch(attempt -> attempt.status() == InstructionStatus.AWAITING_APPROVAL);
        return stage == Stage.CHOOSE && mayBeApproved ? new Situation(payment, Stage.IN_DOUBT) : this;
    }

    /** Changes whenever the page would, so that its script knows when to reload. */
    String fingerprint() {
        return Json.name(stage) + "-" + payment.progress().received().minorUnits()
                + (refusal().isPresent() ? "-refused" : "")
                + payment.debits().stream()
                        .reduce((earlier, later) -> later)
                        .map(debit -> "-" + debit.number() + Json.name(debit.status()))
                        .orElse("");
    }

    /** Why the bank refused the payer's last try, if they can make another. */
    Optional<Stage> refusal() {
        return lastTry()
                .filter(attempt -> attempt.status() == InstructionStatus.FAILED)
                .map(attempt -> Stage.refusedFor(attempt.failureReason()))
                .or(() -> stage == Stage.CHOOSE
                                && payment.status() == PaymentStatus.FAILED
                                && payment.debits().stream().noneMatch(Debit::cameBack)
                        ? Optional.of(Stage.refusedFor(payment.progress().failureReason()))
                        : Optional.empty());
    }

    boolean lastTryReachedNoBank() {
        return lastTry().filter(Attempt::neverReachedTheBank).isPresent();
    }

    /**
     * The banks at which the payer could still approve an attempt that cannot be withdrawn.
     *
     * @param chosen the bank that they are going to, where they may only be taking up their attempt again
     */
    List<BankView> stillOpenAt(List<BankView> banks, @Nullable Bic chosen) {
        Attempt resumed =
                chosen == null ? null : AttemptRules.resumable(payment, chosen).orElse(null);
        return banks.stream()
                .filter(bank -> payment.progress().attempts().stream()
                        .anyMatch(attempt -> !attempt.equals(resumed) && canStillBeApproved(attempt, bank, chosen)))
                .toList();
    }

    private static boolean canStillBeApproved(Attempt attempt, BankView bank, @Nullable Bic chosen) {
        boolean waits = attempt.status() == InstructionStatus.AWAITING_APPROVAL && bank.keepsAttempts();
        boolean mayBeTriedAgain =
                attempt.cameToNothing() && bank.allowsSecondTry() && !bank.bic().equals(chosen);
        return attempt.bank().equals(bank.bic()) && (waits || mayBeTriedAgain);
    }

    /** Whether money has come that does not pay it. The payer must read of that before they leave for the shop. */
    boolean hasStrayMoney() {
        Funds funds = payment.funds();
        return funds.received().exceeds(funds.credited())
                || (!stage.isSuccess() && funds.received().isPositive());
    }

    /** Whether the merchant holds a part that this page no longer lets anyone complete. */
    boolean holdsAPart() {
        return payment.isLate()
                && !stage.asksForMoney()
                && !stage.isSuccess()
                && payment.funds().credited().isPositive();
    }

    /** Whether a bank has sent money that has yet to arrive, and that the payment will not take. */
    boolean awaitsUnwantedMoney() {
        return !stage.isSuccess()
                && !payment.isDirect()
                && payment.wanted().isZero()
                && payment.funds().received().isZero()
                && !payment.hasSettled()
                && payment.progress().attempts().stream()
                        .anyMatch(attempt -> attempt.status() == InstructionStatus.EXECUTED);
    }

    /** One that money has overtaken since is no news. */
    private Optional<Attempt> lastTry() {
        return payment.lastAttempt()
                .filter(attempt -> stage == Stage.CHOOSE
                        && attempt.amount() == payment.outstanding().minorUnits());
    }
}
