package dev.girolane.webhooks.delivery;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Transaction;
import dev.girolane.model.Mode;
import dev.girolane.model.id.EventId;
import dev.girolane.model.json.Json;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import dev.girolane.webhooks.dispatch.DeliveryId;
import dev.girolane.webhooks.dispatch.Dispatcher;
import dev.girolane.webhooks.endpoint.Endpoint;
import dev.girolane.webhooks.endpoint.EndpointId;
import dev.girolane.webhooks.endpoint.Endpoints;
import dev.girolane.webhooks.event.Envelope;
import dev.girolane.webhooks.event.Event;
import dev.girolane.webhooks.event.EventLog;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** The deliveries that an endpoint's owner asks for: a test, a retry or a replay. */
@Singleton
final class SendOnRequest {
    private static final int MOST_REPLAYED = 10_000;
    private static final int MOST_ATTEMPTS = 100;

    private final Endpoints endpoints;
    private final EventLog log;
    private final QueueDeliveries deliveries;
    private final Dispatcher dispatcher;
    private final Clock clock;

    record TestData(EndpointId endpointId, boolean sandbox) {}

    SendOnRequest(Endpoints endpoints, EventLog log, QueueDeliveries deliveries, Dispatcher dispatcher, Clock clock) {
        this.endpoints = endpoints;
        this.log = log;
        this.deliveries = deliveries;
        this.dispatcher = dispatcher;
        this.clock = clock;
    }

    Uni<DeliveryView> test(Transaction transaction, Caller caller, EndpointId id) {
        return holdActive(transaction, caller, id)
                .chain(endpoint -> queueTest(transaction, endpoint))
                .chain(queued -> Deliveries.get(transaction, caller, queued.get(0)));
    }

    Uni<DeliveryView> retry(Transaction transaction, Caller caller, DeliveryId id) {
        dispatcher.wakeAfterCommit(transaction);
        return Deliveries.get(transaction, caller, id)
                .invoke(delivery -> {
                    if (delivery.attempts().size() >= MOST_ATTEMPTS) {
                        throw Problem.conflict(
                                "too_many_attempts",
                                "This delivery has had " + MOST_ATTEMPTS + " attempts. Replay its event instead.");
                    }
                })
                .chain(delivery -> holdActive(transaction, caller, delivery.endpointId()))
                .chain(() -> Deliveries.makeDue(transaction, id, clock.instant()))
                .chain(() -> Deliveries.get(transaction, caller, id));
    }

    Uni<Replayed> replay(Transaction transaction, Caller caller, EndpointId id, ReplayRequest request) {
        if (request.since().isAfter(clock.instant())) {
            throw Problem.invalid("since", "must not be in the future");
        }
        String after =
                Collections.max(List.of(EventLog.idBefore(request.since()), requireNonNullElse(request.after(), "")));
        return holdActive(transaction, caller, id)
                .chain(endpoint -> log.heardBy(
                                transaction,
                                endpoint,
                                after,
                                Boolean.TRUE.equals(request.onlyUndelivered()),
                                MOST_REPLAYED + 1)
                        .chain(found -> queueAgain(transaction, endpoint, found)));
    }

    private Uni<Replayed> queueAgain(Transaction transaction, Endpoint endpoint, List<Event> found) {
        List<Event> events = found.subList(0, Math.min(found.size(), MOST_REPLAYED));
        EventId last = events.isEmpty() ? null : events.get(events.size() - 1).id();
        return deliveries
                .insert(
                        transaction,
                        events.stream()
                                .filter(event -> event.isFor(endpoint))
                                .map(event -> new QueueDeliveries.Pairing(event, endpoint))
                                .toList())
                .map(queued -> new Replayed(queued.size(), found.size() > MOST_REPLAYED, last));
    }

    private Uni<List<DeliveryId>> queueTest(Transaction transaction, Endpoint endpoint) {
        if (endpoint.subscription().url() == null) {
            throw Problem.conflict("endpoint_has_no_url", "This endpoint only signs callbacks. Give it a URL first.");
        }
        Instant now = clock.instant();
        EventId id = EventId.next(now);
        Event event = new Event(
                id,
                id,
                endpoint.account(),
                Set.of(endpoint.mode()),
                endpoint.format(),
                Event.TEST,
                endpoint.id().value(),
                null,
                endpoint.id());
        String body = Json.write(new Envelope(
                id,
                Event.TEST,
                now,
                Json.MAPPER.valueToTree(new TestData(endpoint.id(), endpoint.mode() == Mode.SANDBOX))));
        return log.add(transaction, List.of(new Event.WithBody(event, body)))
                .chain(() -> deliveries.insert(transaction, List.of(new QueueDeliveries.Pairing(event, endpoint))));
    }

    private Uni<Endpoint> holdActive(Transaction transaction, Caller caller, EndpointId id) {
        return endpoints.hold(transaction, caller, id).invoke(Endpoint::requireActive);
    }
}
