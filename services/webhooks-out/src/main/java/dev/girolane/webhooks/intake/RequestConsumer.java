package dev.girolane.webhooks.intake;

import static java.util.Objects.requireNonNull;

import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Inbox;
import dev.girolane.model.CloudEvent;
import dev.girolane.model.Mode;
import dev.girolane.model.delivery.WebhookRequest;
import dev.girolane.webhooks.delivery.QueueDeliveries;
import dev.girolane.webhooks.endpoint.EndpointId;
import dev.girolane.webhooks.endpoint.Endpoints;
import dev.girolane.webhooks.event.Audiences;
import dev.girolane.webhooks.event.Event;
import dev.girolane.webhooks.event.EventLog;
import dev.girolane.webhooks.format.Formats;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Logs the bodies that compatible APIs wrote, and queues their webhooks. */
@Singleton
final class RequestConsumer {
    private final Inbox inbox;
    private final EventLog log;
    private final Audiences audiences;
    private final Endpoints endpoints;
    private final Formats formats;
    private final QueueDeliveries deliveries;

    RequestConsumer(
            Inbox inbox,
            EventLog log,
            Audiences audiences,
            Endpoints endpoints,
            Formats formats,
            QueueDeliveries deliveries) {
        this.inbox = inbox;
        this.log = log;
        this.audiences = audiences;
        this.endpoints = endpoints;
        this.formats = formats;
        this.deliveries = deliveries;
    }

    @Incoming("requests")
    Uni<Void> onRequests(ConsumerRecords<String, String> records) {
        return inbox.consume("requests", records, WebhookRequest.class, this::apply);
    }

    private Uni<?> apply(Transaction transaction, List<CloudEvent<WebhookRequest>> requests) {
        List<Event.WithBody> logged = requests.stream().map(this::requested).toList();
        List<Event> events = logged.stream().map(Event.WithBody::event).toList();
        return audiences
                .lock(transaction, false)
                .chain(() -> Steps.each(
                        events.stream()
                                .filter(event -> event.callbackUrl() != null)
                                .toList(),
                        callback -> ensureSigner(transaction, callback)))
                .chain(() -> log.add(transaction, logged))
                .chain(() -> deliveries.forAll(transaction, events));
    }

    private Uni<Integer> ensureSigner(Transaction transaction, Event callback) {
        return endpoints.ensureOne(
                transaction,
                callback.account(),
                callback.modes().contains(Mode.LIVE) ? Mode.LIVE : Mode.SANDBOX,
                callback.format());
    }

    private Event.WithBody requested(CloudEvent<WebhookRequest> event) {
        WebhookRequest request = event.data();
        if (!formats.has(request.format())) {
            throw new IllegalArgumentException("there is no format " + request.format());
        }
        String endpoint = request.endpointId();
        return new Event.WithBody(
                new Event(
                        event.id(),
                        request.id(),
                        requireNonNull(event.accountid(), "accountid"),
                        request.endpointModes(),
                        request.format(),
                        request.type(),
                        event.subject(),
                        request.callbackUrl(),
                        endpoint == null ? null : new EndpointId(endpoint)),
                request.body());
    }
}
