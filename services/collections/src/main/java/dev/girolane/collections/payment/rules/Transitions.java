package dev.girolane.collections.payment.rules;

import static dev.girolane.events.payment.PaymentStatus.CANCELLED;
import static dev.girolane.events.payment.PaymentStatus.EXECUTED;
import static dev.girolane.events.payment.PaymentStatus.EXPIRED;
import static dev.girolane.events.payment.PaymentStatus.FAILED;
import static dev.girolane.events.payment.PaymentStatus.PARTIALLY_PAID;
import static dev.girolane.events.payment.PaymentStatus.PENDING;
import static dev.girolane.events.payment.PaymentStatus.PROCESSING;
import static dev.girolane.events.payment.PaymentStatus.REVERSED;
import static dev.girolane.events.payment.PaymentStatus.SETTLED;

import dev.girolane.events.payment.PaymentStatus;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The one table of a payment's states. It decides every change of status, names every event and draws the manual's diagram. */
final class Transitions {
    enum Trigger {
        PAYER_WENT_TO_BANK("payment.processing"),
        PAYER_BACKED_OUT("payment.pending"),
        BANK_SENT_IT("payment.executed"),
        BANK_SENT_IT_DIRECT("payment.executed"),
        BANK_REFUSED("payment.failed"),
        PART_ARRIVED("payment.partially_paid"),
        ALL_ARRIVED("payment.settled"),
        UNWANTED_MONEY_ARRIVED("payment.excess_received"),
        TIME_RAN_OUT("payment.expired"),
        MERCHANT_CANCELLED("payment.cancelled"),
        NOTHING_ARRIVED("payment.overdue"),
        BANK_TOOK_IT_BACK("payment.reversed"),
        PARTS_TAKEN_BACK("payment.pending"),
        CREDIT_REVERSED("payment.credit_reversed"),
        REVERSAL_UNDONE("payment.reinstated"),
        ASSIGNMENT_UNDONE("payment.pending"),
        OTHER_CHANGE("payment.updated");

        private final String event;

        Trigger(String event) {
            this.event = event;
        }

        String event() {
            return event;
        }
    }

    record Edge(PaymentStatus from, Trigger trigger, PaymentStatus to) {}

    static final List<Edge> EDGES = Stream.of(
                    into(PROCESSING, Trigger.PAYER_WENT_TO_BANK, PENDING),
                    into(PENDING, Trigger.PAYER_BACKED_OUT, PROCESSING),
                    into(EXECUTED, Trigger.BANK_SENT_IT, PROCESSING),
                    into(EXECUTED, Trigger.BANK_SENT_IT_DIRECT, EXPIRED, CANCELLED),
                    into(FAILED, Trigger.BANK_REFUSED, PROCESSING),
                    into(PARTIALLY_PAID, Trigger.PART_ARRIVED, PENDING, PROCESSING, EXECUTED, PARTIALLY_PAID),
                    staying(Trigger.PART_ARRIVED, EXPIRED, FAILED),
                    into(SETTLED, Trigger.ALL_ARRIVED, PENDING, PROCESSING, EXECUTED, PARTIALLY_PAID, EXPIRED, FAILED),
                    staying(Trigger.UNWANTED_MONEY_ARRIVED, SETTLED, EXPIRED, FAILED, CANCELLED, REVERSED),
                    into(EXPIRED, Trigger.TIME_RAN_OUT, PENDING, PROCESSING, PARTIALLY_PAID),
                    into(CANCELLED, Trigger.MERCHANT_CANCELLED, PENDING, PROCESSING, PARTIALLY_PAID),
                    staying(Trigger.NOTHING_ARRIVED, EXECUTED),
                    into(REVERSED, Trigger.BANK_TOOK_IT_BACK, SETTLED),
                    into(PENDING, Trigger.PARTS_TAKEN_BACK, PARTIALLY_PAID),
                    staying(Trigger.CREDIT_REVERSED, PaymentStatus.values()),
                    into(SETTLED, Trigger.REVERSAL_UNDONE, REVERSED),
                    into(PENDING, Trigger.ASSIGNMENT_UNDONE, REVERSED),
                    staying(Trigger.OTHER_CHANGE, PaymentStatus.values()))
            .flatMap(Function.identity())
            .toList();

    private Transitions() {}

    static Optional<PaymentStatus> next(PaymentStatus from, Trigger trigger) {
        return EDGES.stream()
                .filter(edge -> edge.from() == from && edge.trigger() == trigger)
                .map(Edge::to)
                .findFirst();
    }

    private static Stream<Edge> into(PaymentStatus to, Trigger trigger, PaymentStatus... from) {
        return Stream.of(from).map(one -> new Edge(one, trigger, to));
    }

    private static Stream<Edge> staying(Trigger trigger, PaymentStatus... in) {
        return Stream.of(in).map(one -> new Edge(one, trigger, one));
    }
}
