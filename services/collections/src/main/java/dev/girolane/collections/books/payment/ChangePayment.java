package dev.girolane.collections.books.payment;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.books.debit.DebitRows;
import dev.girolane.collections.books.ledger.Ledger;
import dev.girolane.collections.core.ledger.Posting;
import dev.girolane.collections.core.payment.Change;
import dev.girolane.collections.core.payment.Changed;
import dev.girolane.collections.core.payment.MoneyRules;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Outbox;
import dev.girolane.messaging.OutboxEvent;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.json.Json;
import dev.girolane.web.problem.Problem;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.arc.All;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Stores changes to locked payments: the new states, their events and their postings together. */
@Singleton
public final class ChangePayment {
    private final PaymentRepository payments;
    private final PaymentViews views;
    private final Timeline timeline;
    private final Ledger ledger;
    private final DebitRows debits;
    private final Outbox outbox;
    private final List<PaymentListener> listeners;
    private final MeterRegistry metrics;
    private final Clock clock;

    /** A rule that moves no money, and the payment that it is for. */
    public record Ruling(PaymentId payment, Function<Payment, Change> rule) {}

    ChangePayment(
            PaymentRepository payments,
            PaymentViews views,
            Timeline timeline,
            Ledger ledger,
            DebitRows debits,
            Outbox outbox,
            @All List<PaymentListener> listeners,
            MeterRegistry metrics,
            Clock clock) {
        this.payments = payments;
        this.views = views;
        this.timeline = timeline;
        this.ledger = ledger;
        this.debits = debits;
        this.outbox = outbox;
        this.listeners = listeners;
        this.metrics = metrics;
        this.clock = clock;
    }

    /** For a rule that moves no money. A payment whose time is up expires first, so that no outcome depends on how soon the timer runs. */
    public Uni<Payment> apply(Transaction transaction, PaymentId id, Function<Payment, Change> rule) {
        return applyAll(transaction, List.of(new Ruling(id, rule)))
                .map(changed -> changed.get(0).change().payment());
    }

    /** The same for any number of rules, in their order and with an answer for each. */
    public Uni<List<Changed>> applyAll(Transaction transaction, List<Ruling> rulings) {
        return payments.lock(transaction, rulings.stream().map(Ruling::payment).toList())
                .chain(locked -> {
                    Map<PaymentId, Payment> latest = new HashMap<>();
                    locked.forEach(payment -> latest.put(payment.id(), payment));
                    List<Changed> all = new ArrayList<>();
                    List<Changed> ruled = new ArrayList<>();
                    for (Ruling ruling : rulings) {
                        Payment before = Optional.ofNullable(latest.get(ruling.payment()))
                                .orElseThrow(() -> Problem.notFound("payment"));
                        Change expiry = MoneyRules.expireIfDue(before, clock.instant());
                        Changed own = new Changed(
                                expiry.payment(),
                                ruling.rule().apply(expiry.payment()).announcedAfter(expiry.payment()));
                        all.addAll(List.of(new Changed(before, expiry), own));
                        ruled.add(own);
                        latest.put(before.id(), own.change().payment());
                    }
                    return store(transaction, all, List.of()).replaceWith(ruled);
                });
    }

    /**
     * Takes the same few statements however many changes there are.
     *
     * @param postings of the changes and of whatever else happened with them, in order
     */
    public Uni<Void> store(Transaction transaction, List<Changed> all, List<Posting> postings) {
        List<Changed> real = all.stream()
                .filter(one -> !one.change().payment().equals(one.before()))
                .toList();
        return save(transaction, real)
                .chain(() -> ledger.post(transaction, postings))
                .chain(() -> debits.changed(transaction, real))
                .chain(() -> Steps.each(
                        listeners,
                        listener -> Steps.each(
                                real,
                                one -> listener.changed(
                                        transaction, one.before(), one.change().payment()))));
    }

    private Uni<Void> save(Transaction transaction, List<Changed> real) {
        List<Change> changes = real.stream().map(Changed::change).toList();
        if (changes.isEmpty()) {
            return Steps.done();
        }
        Map<PaymentId, Payment> latest = new LinkedHashMap<>();
        changes.forEach(change -> latest.put(change.payment().id(), change.payment()));
        List<Change> announced =
                changes.stream().filter(change -> change.event() != null).toList();
        if (announced.isEmpty()) {
            return transaction.execute(payments.update(latest.values())).replaceWithVoid();
        }
        List<OutboxEvent> outboxEvents = announced.stream()
                .map(change -> views.outboxEvent(requireNonNull(change.event()), change.payment()))
                .toList();
        transaction.afterCommit(() -> outboxEvents.forEach(outboxEvent -> metrics.counter(
                        "girolane.payment.events",
                        "type",
                        outboxEvent.type().wireName(),
                        "mode",
                        Json.name(outboxEvent.mode()))
                .increment()));
        return outbox.write(
                transaction,
                List.of(
                        payments.update(latest.values()),
                        timeline.insert(
                                real.stream()
                                        .filter(one -> one.change().isStepAfter(one.before()))
                                        .map(Changed::change)
                                        .toList(),
                                clock.instant()),
                        outbox.insert(outboxEvents)));
    }
}
