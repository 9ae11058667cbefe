package dev.girolane.webhooks.intake;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.events.CloudEvent;
import dev.girolane.events.delivery.WebhookRequest;
import dev.girolane.events.id.EventId;
import dev.girolane.events.json.Json;
import dev.girolane.messaging.Inbox;
import dev.girolane.webhooks.delivery.Message;
import dev.girolane.webhooks.delivery.QueueDeliveries;
import dev.girolane.webhooks.format.Formats;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

@Singleton
final class EventConsumer {
    private final Inbox inbox;
    private final QueueDeliveries deliveries;

    /** The body of a Standard Webhook. Its data is passed on as it came, whatever kind of object it is. */
    record Envelope(EventId id, String type, Instant timestamp, JsonNode data) {}

    EventConsumer(Inbox inbox, QueueDeliveries deliveries) {
        this.inbox = inbox;
        this.deliveries = deliveries;
    }

    @Incoming("events")
    Uni<Void> onEvents(ConsumerRecords<String, String> records) {
        return inbox.consume(
                "events",
                records,
                JsonNode.class,
                (transaction, events) -> deliveries.queue(
                        transaction,
                        events.stream().map(EventConsumer::standard).toList()));
    }

    @Incoming("requests")
    Uni<Void> onRequests(ConsumerRecords<String, String> records) {
        return inbox.consume(
                "requests",
                records,
                WebhookRequest.class,
                (transaction, events) -> deliveries.queue(
                        transaction,
                        events.stream().map(EventConsumer::requested).toList()));
    }

    private static Message standard(CloudEvent<JsonNode> event) {
        return new Message(
                event.id(),
                event.type(),
                event.subject(),
                requireNonNull(event.accountid()),
                Set.of(event.mode()),
                Formats.STANDARD,
                () -> Json.write(new Envelope(event.id(), event.type(), event.time(), event.data())));
    }

    private static Message requested(CloudEvent<WebhookRequest> event) {
        WebhookRequest request = event.data();
        return new Message(
                request.id(),
                request.type(),
                event.subject(),
                requireNonNull(event.accountid()),
                request.endpointModes(),
                request.format(),
                request::body);
    }
}
