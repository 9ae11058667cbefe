package dev.girolane.collections.mandate.payer;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.books.debit.DebitListener;
import dev.girolane.collections.books.debit.DebitListener.News;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.mandate.MandateStore;
import dev.girolane.collections.mandate.StoredMandate;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Outbox;
import dev.girolane.messaging.OutboxEvent;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.id.MandateId;
import dev.girolane.runtime.Platform;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Sends a payment's customer the notice of each debit, and word of each that came to nothing. */
@Singleton
final class MailDebits implements DebitListener {
    private final MandateStore store;
    private final Outbox outbox;
    private final Clock clock;
    private final String publicUrl;

    MailDebits(MandateStore store, Outbox outbox, Clock clock, Platform platform) {
        this.store = store;
        this.outbox = outbox;
        this.clock = clock;
        this.publicUrl = platform.publicUrl();
    }

    @Override
    public Uni<Void> changed(Transaction transaction, List<News> news) {
        List<News> told = news.stream().filter(DebitLetter::isWorthOne).toList();
        return told.isEmpty()
                ? Steps.done()
                : store.all(
                                transaction,
                                told.stream()
                                        .map(one -> one.payment().debitTerms().mandate())
                                        .distinct()
                                        .toList())
                        .chain(mandates ->
                                addresses(transaction, mandates).map(addresses -> events(told, mandates, addresses)))
                        .chain(events -> events.isEmpty()
                                ? Steps.done()
                                : outbox.write(transaction, List.of(outbox.insert(events))));
    }

    private List<OutboxEvent> events(List<News> told, List<StoredMandate> mandates, Map<String, String> addresses) {
        Map<MandateId, StoredMandate> byId =
                mandates.stream().collect(Collectors.toMap(StoredMandate::id, Function.identity()));
        List<OutboxEvent> events = new ArrayList<>();
        for (News one : told) {
            Payment payment = one.payment();
            StoredMandate stored = requireNonNull(byId.get(payment.debitTerms().mandate()));
            new DebitLetter(payment, one.debit(), stored, publicUrl)
                    .to(addresses.get(stored.mandate().customer().value()), clock.instant())
                    .ifPresent(message -> events.add(new OutboxEvent(
                            EventType.MESSAGE_REQUESTED,
                            payment.mode(),
                            payment.terms().account(),
                            payment.id().value(),
                            payment.details().traceparent(),
                            message)));
        }
        return events;
    }

    private static Uni<Map<String, String>> addresses(Transaction transaction, List<StoredMandate> mandates) {
        return transaction
                .list(
                        Statement.of("SELECT id, email FROM customer WHERE id = ANY (?) AND email IS NOT NULL", (Object)
                                Statement.column(mandates, one -> one.mandate().customer())),
                        row -> Map.entry(row.text("id"), row.text("email")))
                .map(found -> found.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }
}
