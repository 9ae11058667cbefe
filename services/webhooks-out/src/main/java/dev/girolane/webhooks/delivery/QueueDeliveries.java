package dev.girolane.webhooks.delivery;

import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.webhooks.dispatch.DeliveryId;
import dev.girolane.webhooks.dispatch.Dispatcher;
import dev.girolane.webhooks.endpoint.Endpoint;
import dev.girolane.webhooks.event.Audiences;
import dev.girolane.webhooks.event.Event;
import dev.girolane.webhooks.event.EventLog;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes deliveries of logged events. */
@Singleton
public final class QueueDeliveries {
    /** Of several endpoints, a callback is signed by the oldest one that its owner added. */
    private static final Comparator<Endpoint> SIGNER_FIRST = Comparator.comparing(
                    (Endpoint endpoint) -> endpoint.subscription().url() == null)
            .thenComparing(Endpoint::createdAt);

    private final Audiences audiences;
    private final Dispatcher dispatcher;
    private final Clock clock;

    record Pairing(Event event, Endpoint endpoint) {
        String lane() {
            return event.callbackUrl() == null ? endpoint.id().value() : endpoint.id() + "/callbacks";
        }
    }

    QueueDeliveries(Audiences audiences, Dispatcher dispatcher, Clock clock) {
        this.audiences = audiences;
        this.dispatcher = dispatcher;
        this.clock = clock;
    }

    /** Queues one delivery for each endpoint that wants an event. */
    public Uni<List<DeliveryId>> forAll(Transaction transaction, List<Event> events) {
        return queue(transaction, events, pairing -> true);
    }

    /** For events that were logged before their account's parent was known. */
    public Uni<List<DeliveryId>> forParents(Transaction transaction, List<Event> events) {
        return queue(
                transaction,
                events,
                pairing -> !pairing.endpoint().account().equals(pairing.event().account())
                        && pairing.event()
                                        .id()
                                        .value()
                                        .compareTo(EventLog.idBefore(
                                                pairing.endpoint().createdAt()))
                                > 0);
    }

    private Uni<List<DeliveryId>> queue(Transaction transaction, List<Event> events, Predicate<Pairing> wanted) {
        return audiences
                .of(transaction, events.stream().map(Event::account).collect(Collectors.toSet()))
                .map(listeners -> events.stream()
                        .flatMap(event -> pair(event, listeners.getOrDefault(event.account(), List.of())))
                        .filter(wanted)
                        .toList())
                .chain(pairings -> insert(transaction, pairings));
    }

    private static Stream<Pairing> pair(Event event, List<Endpoint> listeners) {
        Stream<Endpoint> endpoints = listeners.stream().filter(event::isFor);
        return (event.callbackUrl() == null ? endpoints : endpoints.min(SIGNER_FIRST).stream())
                .map(endpoint -> new Pairing(event, endpoint));
    }

    Uni<List<DeliveryId>> insert(Transaction transaction, List<Pairing> pairings) {
        if (pairings.isEmpty()) {
            return Steps.just(List.of());
        }
        Instant now = clock.instant();
        List<DeliveryId> ids = Stream.generate(() -> DeliveryId.next(clock.instant()))
                .limit(pairings.size())
                .toList();
        dispatcher.wakeAfterCommit(transaction);
        return transaction
                .execute(Statement.of(
                        """
            INSERT INTO delivery (status, next_attempt_at, created_at, id, endpoint_id, account_id, mode, lane, event_id, event_type, object_id, callback_url, body)
            SELECT 'pending', ?, ?, pairing.id, endpoint, account, mode, lane, logged.*
            FROM unnest(?::text[], ?::text[], ?::text[], ?::text[], ?::text[], ?::text[]) pairing (id, endpoint, account, mode, lane, event_id),
                LATERAL (SELECT public_id, type, object_id, callback_url, body FROM event WHERE id = pairing.event_id LIMIT 1) logged""",
                        now,
                        now,
                        Statement.column(ids, Function.identity()),
                        Statement.column(pairings, pairing -> pairing.endpoint().id()),
                        Statement.column(pairings, pairing -> pairing.endpoint().account()),
                        Statement.column(pairings, pairing -> pairing.endpoint().mode()),
                        Statement.column(pairings, Pairing::lane),
                        Statement.column(pairings, pairing -> pairing.event().id())))
                .replaceWith(ids);
    }
}
