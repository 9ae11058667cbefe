package dev.girolane.collections.payment.rules;

import dev.girolane.events.Mode;
import dev.girolane.events.id.PaymentId;
import dev.girolane.events.instruction.InstructionStatus;
import dev.girolane.events.payment.PaymentMethod;
import dev.girolane.events.payment.PaymentStatus;
import dev.girolane.money.Money;
import java.util.List;

/** What was asked for, which never changes, and how far it has come. */
public record Payment(Terms terms, Progress progress) {
    public PaymentId id() {
        return terms.id();
    }

    public Mode mode() {
        return terms.mode();
    }

    public Details details() {
        return terms.details();
    }

    public PaymentStatus status() {
        return progress.status();
    }

    /** What is still to be paid. */
    public Money outstanding() {
        return terms.amount().minus(progress.credited());
    }

    /** Whether a payer may still be asked for money. */
    public boolean isPayable() {
        return Transitions.next(status(), Transitions.Trigger.TIME_RAN_OUT).isPresent();
    }

    public boolean allows(PaymentMethod method) {
        return details().methods().contains(method);
    }

    public List<Attempt> openAttempts() {
        return progress.attempts().stream()
                .filter(attempt -> !attempt.status().isFinal())
                .toList();
    }

    /** Whether a bank may be moving money for it without having said so. */
    public boolean isInDoubt() {
        return openAttempts().stream()
                .anyMatch(attempt -> attempt.status() == InstructionStatus.ACCEPTED
                        || attempt.status() == InstructionStatus.UNKNOWN);
    }

    Payment with(Progress next) {
        return new Payment(terms, next);
    }
}
