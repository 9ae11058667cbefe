package dev.girolane.collections.core.payment;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.id.InstructionId;
import dev.girolane.model.instruction.InstructionView;
import dev.girolane.model.json.Json;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.model.payment.PaymentMethod;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.money.Bic;
import dev.girolane.web.problem.Problem;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What trips to a bank do to a payment. None of them moves money in the books: only the statement does. */
public final class AttemptRules {
    public static final String TOO_MANY = "too_many_attempts";

    private static final int MOST_ATTEMPTS = 25;

    /** Counts those that never reached a bank too, because all of them are stored in the payment's row. */
    private static final int MOST_STORED = 250;

    private AttemptRules() {}

    /** The attempt at that bank which the payer can still go and approve, so that two tabs share one. Any earlier one is being withdrawn. */
    public static Optional<Attempt> resumable(Payment payment, Bic bank) {
        return payment.lastAttempt()
                .filter(attempt -> payment.isPayable()
                        && attempt.bank().equals(bank)
                        && attempt.isUnapproved()
                        && attempt.amount() == payment.outstanding().minorUnits());
    }

    public static Change start(Payment payment, Bic bank, Instant now) {
        if (!payment.isPayable() && !payment.mayBeRetriedAt(now)) {
            throw Problem.conflict(
                    "payment_not_payable",
                    "This payment is " + Json.name(payment.status()) + ", so it cannot be paid.");
        }
        DebitRules.refuseIfAtTheBank(payment);
        if (!payment.allows(PaymentMethod.BANK_REDIRECT)) {
            throw Problem.conflict(
                    "method_not_allowed",
                    payment.allows(PaymentMethod.BANK_TRANSFER)
                            ? "This payment can only be paid by transfer."
                            : "This payment is collected by direct debit.");
        }
        if (resumable(payment, bank).isPresent()) {
            return Change.quietly(payment);
        }
        List<Attempt> attempts = new ArrayList<>(payment.progress().attempts());
        long atBanks = attempts.stream()
                .filter(attempt -> !attempt.neverReachedTheBank())
                .count();
        if (atBanks >= MOST_ATTEMPTS || attempts.size() >= MOST_STORED) {
            throw Problem.conflict(TOO_MANY, "This payment has been tried too often. Ask for a new one.");
        }
        attempts.add(new Attempt(
                InstructionId.next(now),
                bank,
                payment.outstanding().minorUnits(),
                0,
                InstructionStatus.CREATED,
                null,
                now));
        return Change.on(
                payment.funds().credited().isPositive()
                        ? Transitions.Trigger.PAYER_WENT_TO_PAY_THE_REST
                        : Transitions.Trigger.PAYER_WENT_TO_BANK,
                payment.with(DebitRules.goingOn(payment).withAttempts(List.copyOf(attempts))),
                null);
    }

    /** At some banks the payer can try again behind the same link, so the newest attempt's refusal may have been overtaken. */
    public static List<Attempt> worthAsking(Payment payment) {
        Stream<Attempt> refused = payment.lastAttempt().filter(Attempt::cameToNothing).stream();
        return Stream.concat(payment.openAttempts().stream(), refused).toList();
    }

    /** Takes in the bank's word, which may come twice or out of order. */
    public static Change hear(Payment payment, InstructionView word) {
        Attempt known = payment.progress().attempts().stream()
                .filter(attempt -> attempt.id().equals(word.id()) && attempt.version() < word.version())
                .findFirst()
                .orElse(null);
        if (known == null || (known.status().isFinal() && !overturns(word.status(), known.status()))) {
            return Change.quietly(payment);
        }
        List<Attempt> attempts = payment.progress().attempts().stream()
                .map(attempt -> attempt.id().equals(word.id()) ? attempt.heard(word) : attempt)
                .toList();
        Payment heard = payment.with(payment.progress().withAttempts(attempts));
        if (known.status().isFinal()) {
            return overturned(heard, word);
        }
        boolean othersRunning = !heard.openAttempts().isEmpty();
        return switch (word.status()) {
            // No statement will tell of a direct payment that was approved at the last moment, and we cannot send it
            // back.
            case EXECUTED ->
                Change.on(
                        heard.isDirect() && !heard.isPayable()
                                ? Transitions.Trigger.BANK_SENT_IT_DIRECT
                                : Transitions.Trigger.BANK_SENT_IT,
                        heard,
                        null);
            case FAILED ->
                othersRunning
                        ? Change.quietly(heard)
                        : Change.on(Transitions.Trigger.BANK_REFUSED, heard, word.failureReason());
            case ABANDONED ->
                othersRunning ? Change.quietly(heard) : Change.on(Transitions.Trigger.PAYER_BACKED_OUT, heard, null);
            case CREATED, AWAITING_APPROVAL, ACCEPTED, UNKNOWN -> Change.quietly(heard);
        };
    }

    /** A bank may reject a payment after it was signed, and an aggregator's link may succeed at a second try. */
    private static boolean overturns(InstructionStatus news, InstructionStatus known) {
        return news.isFinal() && (news == InstructionStatus.EXECUTED) != (known == InstructionStatus.EXECUTED);
    }

    /** A merchant who wants late money returned has acted on the failure, so that stands. */
    private static Change overturned(Payment heard, InstructionView word) {
        if (word.status() == InstructionStatus.EXECUTED) {
            if (heard.isDirect() && !heard.isPayable() && heard.status() != PaymentStatus.FAILED) {
                return Change.on(Transitions.Trigger.BANK_SENT_IT_DIRECT, heard, null);
            }
            return heard.isDirect() || heard.wanted().isPositive()
                    ? Change.on(Transitions.Trigger.BANK_SENT_IT_AFTER_ALL, heard, null)
                    : Change.quietly(heard);
        }
        boolean anotherIsSent = heard.progress().attempts().stream()
                .anyMatch(attempt -> attempt.status() == InstructionStatus.EXECUTED);
        return anotherIsSent
                ? Change.quietly(heard)
                : Change.on(
                        Transitions.Trigger.BANK_REFUSED_AFTER_ALL,
                        heard,
                        requireNonNullElse(word.failureReason(), FailureReason.DECLINED));
    }

    /** Gives up an attempt of which nothing has been heard. No payer was sent to approve it, so no money can move. */
    public static Change neverOpened(Payment payment, InstructionId attempt) {
        return hear(
                payment,
                new InstructionView(
                        attempt, payment.id(), 1, InstructionStatus.ABANDONED, FailureReason.BANK_ERROR, null));
    }

    /** The unapproved attempts that should not be approved any more: all but the latest, and that too once it is not wanted. */
    public static List<Attempt> unwanted(Payment payment) {
        List<Attempt> all = payment.progress().attempts();
        return all.stream()
                .filter(Attempt::isUnapproved)
                .filter(attempt -> !payment.isPayable()
                        || !attempt.equals(all.get(all.size() - 1))
                        || attempt.amount() != payment.outstanding().minorUnits())
                .toList();
    }
}
