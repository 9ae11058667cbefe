package dev.girolane.collections.core.payment;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.core.debit.Debit;
import dev.girolane.collections.core.debit.DebitBuilder;
import dev.girolane.collections.core.debit.DebitDays;
import dev.girolane.collections.core.debit.DebitTerms;
import dev.girolane.collections.core.payment.Transitions.Trigger;
import dev.girolane.model.debit.DebitReason;
import dev.girolane.model.debit.DebitStatus;
import dev.girolane.model.id.DebitBatchId;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.model.payment.OnLate;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.web.problem.Problem;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What its direct debits do to a payment, as far as no money moves in the books. */
public final class DebitRules {
    /** All are stored in the payment's row, and an end-to-end id has two digits for the number. */
    private static final int MOST_DEBITS = 50;

    private DebitRules() {}

    /** The debit that a batch may take now. One whose payer is paying at a bank waits to see what comes of that. */
    public static Optional<Debit> ready(Payment payment, Instant now) {
        boolean open = payment.status() != PaymentStatus.EXECUTED
                && payment.openAttempts().isEmpty()
                && now.isBefore(payment.terms().expiresAt());
        return payment.debitThatIs(DebitStatus.SCHEDULED).filter(debit -> open);
    }

    /** It is for what is still to be paid, which is never more than the payer was told. */
    public static Change submit(Payment payment, Debit debit, LocalDate day, Debit.Filed filed) {
        Debit submitted = DebitBuilder.from(debit)
                .status(DebitStatus.SUBMITTED)
                .day(day)
                .amount(amountOf(payment, debit))
                .filed(filed)
                .build();
        return Change.on(Trigger.DEBIT_SUBMITTED, payment.with(goingOn(payment).with(submitted)), null);
    }

    public static long amountOf(Payment payment, Debit debit) {
        return Math.min(debit.amount(), payment.outstanding().minorUnits());
    }

    /** Gives up a scheduled debit whose mandate has ended. */
    public static Change abandon(Payment payment) {
        return Change.quietly(changing(payment, DebitStatus.SCHEDULED, debit -> debit.now(DebitStatus.ABANDONED)));
    }

    /** Ends a scheduled debit of a payment that can no longer be collected, and that no change of status will tell so. */
    public static Change lapse(Payment payment) {
        return Change.quietly(changing(payment, DebitStatus.SCHEDULED, debit -> debit.now(DebitStatus.WITHDRAWN)));
    }

    /** For a bill whose day has not come, and that is no longer wanted. It stays open if it has money, or its debit is at the bank. */
    public static Change callOff(Payment payment) {
        Payment marked = payment.with(
                DebitBuilder.from(payment.debits().get(payment.debits().size() - 1))
                        .last(true)
                        .build());
        boolean untouched = payment.funds().received().isZero()
                && payment.openAttempts().isEmpty()
                && !payment.isBeingDebited()
                && (payment.status() == PaymentStatus.PENDING || payment.status() == PaymentStatus.FAILED);
        return untouched ? MoneyRules.cancel(marked) : lapse(marked);
    }

    public static Change rejectByHand(Payment payment, DebitBatchId batch, String code, Instant now) {
        return reject(
                submittedIn(payment, batch)
                        .map(debit -> payment.with(
                                DebitBuilder.from(debit).rejectedByHand(true).build()))
                        .orElse(payment),
                batch,
                code,
                false,
                now);
    }

    /** Has a debit await its money again, and withdraws the try that took its place. Doing so twice changes nothing. */
    public static Change undoReject(Payment payment, DebitBatchId batch) {
        if (submittedIn(payment, batch).isPresent()) {
            return Change.quietly(payment);
        }
        Debit rejected = payment.debits().stream()
                .filter(debit -> debit.status() == DebitStatus.REJECTED
                        && requireNonNull(debit.filed()).batch().equals(batch))
                .filter(debit ->
                        debit.amount() <= payment.wanted().minorUnits() && payment.status() != PaymentStatus.EXPIRED)
                .findFirst()
                .orElseThrow(
                        () -> Problem.conflict(
                                "reject_stands",
                                "This debit is not rejected, or its payment has since been paid, ended or put into another batch."));
        Payment alone = lapse(payment).payment();
        return Change.on(
                Trigger.DEBIT_SUBMITTED,
                alone.with(goingOn(alone)
                        .with(DebitBuilder.from(rejected)
                                .status(DebitStatus.SUBMITTED)
                                .reasonCode(null)
                                .rejectedByHand(false)
                                .build())),
                null);
    }

    /** Schedules one more debit at the merchant's wish, with a new notice. One that is scheduled already stays as it is. */
    public static Change tryAgain(Payment payment, LocalDate day) {
        refuseIfAtTheBank(payment);
        Payment next = payment.debitThatIs(DebitStatus.SCHEDULED).isPresent()
                        || !payment.wanted().isPositive()
                        || payment.debitBooking().isPresent()
                ? payment
                : again(payment, day, true);
        if (next.debitThatIs(DebitStatus.SCHEDULED).isEmpty()) {
            throw Problem.conflict(
                    "not_debitable",
                    "This payment is no longer owed, or ends before another debit could be collected. Create a new one.");
        }
        return Change.quietly(next);
    }

    /** For a batch that never went to the bank. A debit joins one file only, so a new one takes its place. */
    public static Change takeOut(Payment payment, DebitBatchId batch) {
        return submittedIn(payment, batch)
                .map(debit -> Change.on(
                        Trigger.DEBIT_TAKEN_OUT,
                        again(payment.with(debit.now(DebitStatus.WITHDRAWN)), debit.day(), false),
                        null))
                .orElseGet(() -> Change.quietly(payment));
    }

    /**
     * A debit that is already booked is left alone, since the statement will show whatever comes back.
     *
     * @param ofAll whether the bank refused the whole file or block, which says nothing about this payer
     */
    public static Change reject(
            Payment payment, DebitBatchId batch, @Nullable String code, boolean ofAll, Instant now) {
        Debit debit = submittedIn(payment, batch).orElse(null);
        if (debit == null) {
            return Change.quietly(payment);
        }
        DebitReason reason = DebitReason.of(code);
        Payment rejected = payment.with(DebitBuilder.from(debit)
                .status(DebitStatus.REJECTED)
                .reasonCode(code)
                .build());
        return Change.on(
                Trigger.BANK_REFUSED,
                (ofAll || reason.isNotThePayers()) && goesOnAfterFailing(payment)
                        ? again(rejected, debit.day(), false)
                        : retried(rejected, reason, now),
                reason == DebitReason.INSUFFICIENT_FUNDS ? FailureReason.INSUFFICIENT_FUNDS : FailureReason.DECLINED);
    }

    /** Schedules the next try after a lack of funds, if the merchant's rule has one left. The payer gets a new notice. */
    public static Payment retried(Payment payment, DebitReason reason, Instant now) {
        DebitTerms terms = payment.debitTerms();
        LocalDate today = DebitDays.today(now);
        // A bank may reject a debit well before its day.
        LocalDate failedOn = payment.debits().stream()
                .filter(Debit::cameBack)
                .map(Debit::day)
                .reduce(today, (one, other) -> one.isAfter(other) ? one : other);
        int failed = payment.debits().stream()
                .filter(Debit::cameBack)
                .mapToInt(Debit::number)
                .max()
                .orElse(0);
        long announced = payment.debits().stream()
                .filter(debit -> debit.announced() && debit.number() <= failed)
                .count();
        return reason == DebitReason.INSUFFICIENT_FUNDS && announced <= terms.retries() && goesOnAfterFailing(payment)
                ? again(
                        payment,
                        DebitDays.notBefore(
                                today.plusDays(terms.noticeDays()), failedOn.plusDays(terms.retryAfterDays())),
                        true)
                : payment;
    }

    /** Makes a payment whose debit came back an open one, because other money has come for it or its merchant cancels it. */
    public static Change askedForAgain(Payment payment) {
        return Change.on(
                Trigger.ASKED_FOR_AGAIN, payment.with(payment.progress().unsettled()), null);
    }

    /** For a payment that should never have settled: its debit is at the bank again, or is wanted after all. */
    static Change resumed(Payment payment) {
        if (payment.isBeingDebited()) {
            return payment.progress().credited().isZero()
                    ? Change.on(Trigger.DEBIT_SUBMITTED, payment, null)
                    : Change.quietly(payment);
        }
        Debit last = payment.debits().isEmpty()
                ? null
                : payment.debits().get(payment.debits().size() - 1);
        boolean refused = payment.debits().stream()
                .anyMatch(debit -> debit.status() == DebitStatus.RETURNED
                        && DebitReason.of(debit.reasonCode()) != DebitReason.INSUFFICIENT_FUNDS);
        return Change.quietly(
                last != null && last.status() == DebitStatus.WITHDRAWN && !refused
                        ? again(payment, last.day(), false)
                        : payment);
    }

    /** A payment that is owed again counts as never settled from when somebody sets out to pay it. */
    static PaymentProgress goingOn(Payment payment) {
        return payment.isOwedAgain() ? payment.progress().unsettled() : payment.progress();
    }

    public static void refuseIfAtTheBank(Payment payment) {
        payment.debitThatIs(DebitStatus.SUBMITTED).ifPresent(debit -> {
            throw Problem.conflict(
                    "debit_submitted",
                    "This payment is being collected by direct debit, in the batch "
                            + requireNonNull(debit.filed()).batch()
                            + ". Wait for the statement, or cancel that batch if it never went to the bank.");
        });
    }

    /** The payer could have such money back twice: once from us, and once from their bank. */
    public static void refuseToSendBackHeldDebit(Payment payment) {
        if (payment.hasHeldDebit() && !payment.hasSettled()) {
            throw Problem.conflict(
                    "debit_held",
                    "This payment holds a direct debit that can still be returned. Accept it as paid first, or wait until its returnable_until has passed.");
        }
    }

    private static Payment changing(Payment payment, DebitStatus status, UnaryOperator<Debit> change) {
        return payment.debitThatIs(status).map(change).map(payment::with).orElse(payment);
    }

    /** A merchant who wants late money returned acts on a failure. */
    private static boolean goesOnAfterFailing(Payment payment) {
        return payment.details().onLate() == OnLate.ACCEPT;
    }

    private static Optional<Debit> submittedIn(Payment payment, DebitBatchId batch) {
        return payment.debitThatIs(DebitStatus.SUBMITTED)
                .filter(debit -> requireNonNull(debit.filed()).batch().equals(batch));
    }

    private static Payment again(Payment payment, LocalDate from, boolean announced) {
        int number = payment.debits().size() + 1;
        LocalDate day = DebitDays.notBefore(from);
        boolean possible = number <= MOST_DEBITS
                && payment.debits().stream().noneMatch(Debit::last)
                && payment.status() != PaymentStatus.EXPIRED
                && DebitDays.endOf(day).isBefore(payment.terms().expiresAt());
        return possible
                ? payment.with(
                        Debit.scheduled(number, day, payment.outstanding().minorUnits(), announced))
                : payment;
    }
}
