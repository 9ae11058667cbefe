package dev.girolane.scheduler.schedule.rules;

import static java.util.Objects.requireNonNull;

import dev.girolane.model.id.PaymentId;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.model.schedule.CycleId;
import dev.girolane.model.schedule.CycleView.Status;
import dev.girolane.model.schedule.ScheduleId;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Money;
import java.net.URI;
import java.time.Instant;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

public record Cycle(Charge charge, Progress progress) {
    /**
     * What is fixed when the cycle opens. That includes its payment's id, so asking for the payment twice makes one.
     *
     * @param until when the cycle after it opens
     * @param discount in minor units, which has already come off the amount
     * @param reversed the cycle's earlier payment, if the bank took that back and the customer asked for another
     */
    public record Charge(
            CycleId id,
            ScheduleId schedule,
            int number,
            LocalDate date,
            Instant until,
            Money amount,
            PaymentId payment,
            Instant createdAt,
            long discount,
            @Nullable Reversed reversed) {}

    /** @param dueDate which the payment that replaces it keeps */
    public record Reversed(PaymentId payment, LocalDate dueDate) {}

    /** @param page absent on a bill from before it was kept, which follows its schedule's
     * @param byDebit whether its payment was made to be collected by direct debit */
    public record Bill(
            String checkoutUrl,
            CreditorReference reference,
            LocalDate dueDate,
            Instant expiresAt,
            @Nullable Page page,
            boolean byDebit) {}

    /** Where the link led when the bill was sent: to the merchant's own page, or with none to the checkout. */
    public record Page(@Nullable URI own) {}

    /** The latest that {@code collections} has said of the payment.
     *
     * @param paid the minor units of it that have come and stayed
     * @param debitsEnded whether it has had direct debits, and none is scheduled or with the bank
     */
    public record Heard(PaymentStatus status, long version, long paid, boolean debitsEnded) {
        public Heard(PaymentStatus status, long version, long paid) {
            this(status, version, paid, false);
        }

        public Heard(PaymentStatus status, long version) {
            this(status, version, 0);
        }
    }

    /** @param coveredUntil no reminder up to then is still to be sent */
    public record Reminders(int sent, Instant coveredUntil) {}

    public record Progress(
            Status status,
            long version,
            @Nullable Bill bill,
            Heard heard,
            Reminders reminders,
            @Nullable Instant wakeAt) {}

    public Status status() {
        return progress.status();
    }

    public PaymentId payment() {
        return charge.payment();
    }

    public PaymentStatus paymentStatus() {
        return progress.heard().status();
    }

    /** A payment whose direct debit came back can itself be paid again. */
    public boolean needsNewPayment() {
        return status() == Status.PAST_DUE && paymentStatus() == PaymentStatus.REVERSED && !bill().byDebit();
    }

    /** Whether a direct debit is on its way, so that the customer has nothing to do. */
    public boolean isBeingDebited() {
        Bill bill = progress.bill();
        return bill != null && bill.byDebit() && !progress.heard().debitsEnded();
    }

    /** What is still to be paid. */
    public Money open() {
        boolean closed = status() == Status.PAID || status() == Status.CANCELLED;
        long paid =
                paymentStatus() == PaymentStatus.REVERSED ? 0 : progress.heard().paid();
        return closed
                ? Money.zero(charge.amount().currency())
                : charge.amount()
                        .minus(new Money(paid, charge.amount().currency()))
                        .atLeastZero();
    }

    /** Gives the cycle's bill. A pending cycle has none yet. */
    public Bill bill() {
        return requireNonNull(progress.bill());
    }

    /** A reversed payment sends back whatever comes for it, so the cycle waits for a new one. */
    Cycle withNewPayment(Instant now) {
        return new Cycle(
                new Charge(
                        charge.id(),
                        charge.schedule(),
                        charge.number(),
                        charge.date(),
                        charge.until(),
                        charge.amount(),
                        PaymentId.next(now),
                        charge.createdAt(),
                        charge.discount(),
                        new Reversed(payment(), bill().dueDate())),
                new Progress(
                        Status.PENDING,
                        progress.version() + 1,
                        null,
                        new Heard(PaymentStatus.PENDING, 1),
                        progress.reminders(),
                        now));
    }

    Cycle with(Bill bill) {
        return new Cycle(
                charge,
                new Progress(
                        status(), progress.version(), bill, progress.heard(), progress.reminders(), progress.wakeAt()));
    }

    Cycle with(Heard heard) {
        return new Cycle(
                charge,
                new Progress(
                        status(), progress.version(), progress.bill(), heard, progress.reminders(), progress.wakeAt()));
    }

    Cycle with(Reminders reminders) {
        return new Cycle(
                charge,
                new Progress(
                        status(), progress.version(), progress.bill(), progress.heard(), reminders, progress.wakeAt()));
    }

    Cycle wakingAt(@Nullable Instant time) {
        return new Cycle(
                charge,
                new Progress(
                        status(), progress.version(), progress.bill(), progress.heard(), progress.reminders(), time));
    }

    /** Its next version. */
    Cycle becoming(Status status) {
        return new Cycle(
                charge,
                new Progress(
                        status,
                        progress.version() + 1,
                        progress.bill(),
                        progress.heard(),
                        progress.reminders(),
                        progress.wakeAt()));
    }
}
