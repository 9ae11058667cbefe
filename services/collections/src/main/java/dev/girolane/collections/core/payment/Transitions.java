package dev.girolane.collections.core.payment;

import static dev.girolane.model.payment.PaymentStatus.CANCELLED;
import static dev.girolane.model.payment.PaymentStatus.EXECUTED;
import static dev.girolane.model.payment.PaymentStatus.EXPIRED;
import static dev.girolane.model.payment.PaymentStatus.FAILED;
import static dev.girolane.model.payment.PaymentStatus.PARTIALLY_PAID;
import static dev.girolane.model.payment.PaymentStatus.PENDING;
import static dev.girolane.model.payment.PaymentStatus.PROCESSING;
import static dev.girolane.model.payment.PaymentStatus.REVERSED;
import static dev.girolane.model.payment.PaymentStatus.SETTLED;

import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.payment.PaymentStatus;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The one table of a payment's states. It decides every change of status, names every event and draws the manual's diagram. */
final class Transitions {
    enum Trigger {
        PAYER_WENT_TO_BANK(EventType.PAYMENT_PROCESSING),
        PAYER_WENT_TO_PAY_THE_REST(EventType.PAYMENT_PARTIALLY_PAID),
        PAYER_BACKED_OUT(EventType.PAYMENT_PENDING),
        BANK_SENT_IT(EventType.PAYMENT_EXECUTED),
        BANK_SENT_IT_DIRECT(EventType.PAYMENT_EXECUTED),
        BANK_REFUSED(EventType.PAYMENT_FAILED),
        BANK_SENT_IT_AFTER_ALL(EventType.PAYMENT_EXECUTED),
        BANK_REFUSED_AFTER_ALL(EventType.PAYMENT_FAILED),
        PART_ARRIVED(EventType.PAYMENT_PARTIALLY_PAID),
        ALL_ARRIVED(EventType.PAYMENT_SETTLED),
        UNWANTED_MONEY_ARRIVED(EventType.PAYMENT_EXCESS_RECEIVED),
        TIME_RAN_OUT(EventType.PAYMENT_EXPIRED),
        MERCHANT_CANCELLED(EventType.PAYMENT_CANCELLED),
        NOTHING_ARRIVED(EventType.PAYMENT_OVERDUE),
        BANK_TOOK_IT_BACK(EventType.PAYMENT_REVERSED),
        PARTS_TAKEN_BACK(EventType.PAYMENT_PENDING),
        CREDIT_REVERSED(EventType.PAYMENT_CREDIT_REVERSED),
        REVERSAL_UNDONE(EventType.PAYMENT_REINSTATED),
        ASSIGNMENT_UNDONE(EventType.PAYMENT_PENDING),
        DEBIT_SUBMITTED(EventType.PAYMENT_PROCESSING),
        DEBIT_TAKEN_OUT(EventType.PAYMENT_PENDING),
        ASKED_FOR_AGAIN(EventType.PAYMENT_PENDING),
        OTHER_CHANGE(EventType.PAYMENT_UPDATED);

        private final EventType event;

        Trigger(EventType event) {
            this.event = event;
        }

        EventType event() {
            return event;
        }
    }

    record Edge(PaymentStatus from, Trigger trigger, PaymentStatus to) {}

    static final List<Edge> EDGES = Stream.of(
                    into(PROCESSING, Trigger.PAYER_WENT_TO_BANK, PENDING, FAILED, REVERSED),
                    into(PARTIALLY_PAID, Trigger.PAYER_WENT_TO_PAY_THE_REST, FAILED),
                    into(PENDING, Trigger.PAYER_BACKED_OUT, PROCESSING),
                    into(EXECUTED, Trigger.BANK_SENT_IT, PROCESSING),
                    into(EXECUTED, Trigger.BANK_SENT_IT_DIRECT, EXPIRED, CANCELLED),
                    into(FAILED, Trigger.BANK_REFUSED, PROCESSING),
                    into(EXECUTED, Trigger.BANK_SENT_IT_AFTER_ALL, PENDING, PROCESSING, FAILED),
                    into(FAILED, Trigger.BANK_REFUSED_AFTER_ALL, EXECUTED),
                    into(PARTIALLY_PAID, Trigger.PART_ARRIVED, PENDING, PROCESSING, EXECUTED, PARTIALLY_PAID),
                    staying(Trigger.PART_ARRIVED, EXPIRED, FAILED),
                    into(SETTLED, Trigger.ALL_ARRIVED, PENDING, PROCESSING, EXECUTED, PARTIALLY_PAID, EXPIRED, FAILED),
                    staying(Trigger.UNWANTED_MONEY_ARRIVED, SETTLED, EXPIRED, FAILED, CANCELLED, REVERSED),
                    into(EXPIRED, Trigger.TIME_RAN_OUT, PENDING, PROCESSING, PARTIALLY_PAID),
                    into(CANCELLED, Trigger.MERCHANT_CANCELLED, PENDING, PROCESSING, PARTIALLY_PAID, FAILED, EXPIRED),
                    staying(Trigger.NOTHING_ARRIVED, EXECUTED),
                    into(REVERSED, Trigger.BANK_TOOK_IT_BACK, SETTLED),
                    into(PENDING, Trigger.PARTS_TAKEN_BACK, PARTIALLY_PAID),
                    staying(Trigger.CREDIT_REVERSED, PaymentStatus.values()),
                    into(SETTLED, Trigger.REVERSAL_UNDONE, REVERSED),
                    into(PENDING, Trigger.ASSIGNMENT_UNDONE, REVERSED),
                    into(PROCESSING, Trigger.DEBIT_SUBMITTED, PENDING, FAILED, REVERSED),
                    into(PENDING, Trigger.DEBIT_TAKEN_OUT, PROCESSING),
                    into(PENDING, Trigger.ASKED_FOR_AGAIN, REVERSED),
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
