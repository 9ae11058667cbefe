package dev.girolane.collections.payment;

import dev.girolane.collections.ledger.Ledger;
import dev.girolane.collections.payment.rules.Change;
import dev.girolane.collections.payment.rules.MoneyRules;
import dev.girolane.collections.payment.rules.Payment;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.events.id.PaymentId;
import dev.girolane.events.json.Json;
import dev.girolane.messaging.Outbox;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.arc.All;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Applies a rule to a locked payment, and stores the new state, its event and its postings together. */
@Singleton
public final class ChangePayment {
    private final PaymentRepository payments;
    private final PaymentViews views;
    private final Timeline timeline;
    private final Ledger ledger;
    private final Outbox outbox;
    private final List<PaymentListener> listeners;
    private final MeterRegistry metrics;
    private final Clock clock;

    ChangePayment(
            PaymentRepository payments,
            PaymentViews views,
            Timeline timeline,
            Ledger ledger,
            Outbox outbox,
            @All List<PaymentListener> listeners,
            MeterRegistry metrics,
            Clock clock) {
        this.payments = payments;
        this.views = views;
        this.timeline = timeline;
        this.ledger = ledger;
        this.outbox = outbox;
        this.listeners = listeners;
        this.metrics = metrics;
        this.clock = clock;
    }

    public Uni<Payment> apply(Transaction transaction, PaymentId id, Function<Payment, Change> rule) {
        return payments.lock(transaction, id).chain(locked -> applyToLocked(transaction, locked, rule));
    }

    /** A payment whose time is up expires first, so that no outcome depends on how soon the timer runs. */
    public Uni<Payment> applyToLocked(Transaction transaction, Payment locked, Function<Payment, Change> rule) {
        return expireIfDue(transaction, locked).chain(payment -> store(transaction, payment, rule.apply(payment)));
    }

    Uni<Payment> expireIfDue(Transaction transaction, Payment locked) {
        return store(transaction, locked, MoneyRules.expireIfDue(locked, clock.instant()));
    }

    private Uni<Payment> store(Transaction transaction, Payment before, Change change) {
        Payment after = change.payment();
        if (after.equals(before)) {
            return Steps.just(before);
        }
        return save(transaction, after, change.event())
                .chain(() -> Steps.each(
                        change.postings(),
                        posting -> ledger.post(
                                transaction,
                                after.mode(),
                                after.terms().account(),
                                after.details().traceparent(),
                                posting)))
                .chain(() -> Steps.each(listeners, listener -> listener.changed(transaction, before, after)))
                .replaceWith(after);
    }

    private Uni<Void> save(Transaction transaction, Payment payment, @Nullable String event) {
        if (event == null) {
            return transaction.execute(payments.update(payment)).replaceWithVoid();
        }
        transaction.afterCommit(
                () -> metrics.counter("girolane.payment.events", "type", event, "mode", Json.name(payment.mode()))
                        .increment());
        return outbox.write(
                transaction,
                List.of(
                        payments.update(payment),
                        timeline.insert(payment, event, clock.instant()),
                        outbox.insert(views.fact(event, payment))));
    }
}
