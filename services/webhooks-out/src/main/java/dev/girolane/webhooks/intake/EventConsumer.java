package dev.girolane.webhooks.intake;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Inbox;
import dev.girolane.model.CloudEvent;
import dev.girolane.model.Topic;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.account.AccountView;
import dev.girolane.model.catalogue.ObjectKind;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.json.Json;
import dev.girolane.webhooks.delivery.QueueDeliveries;
import dev.girolane.webhooks.event.Audiences;
import dev.girolane.webhooks.event.Envelope;
import dev.girolane.webhooks.event.Event;
import dev.girolane.webhooks.event.EventLog;
import dev.girolane.webhooks.format.Formats;
import dev.girolane.webhooks.reseller.FormerResellers;
import dev.girolane.webhooks.reseller.FormerUsers;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;

/** Logs the events of every public topic, and queues their webhooks. */
@Singleton
final class EventConsumer {
    private final Inbox inbox;
    private final EventLog log;
    private final Audiences audiences;
    private final QueueDeliveries deliveries;
    private final FormerUsers formerUsers;

    EventConsumer(Inbox inbox, EventLog log, Audiences audiences, QueueDeliveries deliveries, FormerUsers formerUsers) {
        this.inbox = inbox;
        this.log = log;
        this.audiences = audiences;
        this.deliveries = deliveries;
        this.formerUsers = formerUsers;
    }

    @Incoming("events")
    Uni<Void> onEvents(ConsumerRecords<String, String> records) {
        return inbox.consume("events", records, JsonNode.class, this::apply);
    }

    /** A consumer of its own, so that no live event waits behind a flood of these. */
    @Incoming("sandbox-events")
    Uni<Void> onSandboxEvents(ConsumerRecords<String, String> records) {
        return onEvents(records);
    }

    private Uni<?> apply(Transaction transaction, List<CloudEvent<JsonNode>> events) {
        List<AccountView> accounts = events.stream()
                .filter(event -> event.type().startsWith("account."))
                .map(event -> Json.MAPPER.convertValue(event.data(), AccountView.class))
                .toList();
        List<Event.WithBody> logged =
                events.stream().map(EventConsumer::standard).toList();
        return audiences
                .lock(transaction, !accounts.isEmpty())
                .chain(() -> Steps.each(accounts, account -> learn(transaction, account)))
                .chain(() -> log.add(transaction, logged))
                .chain(() -> deliveries.forAll(
                        transaction, logged.stream().map(Event.WithBody::event).toList()));
    }

    /** Topics overtake each other, so an account's events may be here before it is. Its parent is then told of them now. */
    private Uni<?> learn(Transaction transaction, AccountView account) {
        boolean operator = account.type() == AccountType.OPERATOR;
        AccountId child = operator ? Event.PLATFORM : account.id();
        AccountId parent = operator ? account.id() : account.resellerId();
        return FormerResellers.shutOut(transaction, account)
                .call(moved -> moved ? formerUsers.schedule(transaction, account.id()) : Steps.done())
                .chain(() -> audiences.learn(transaction, child, parent, account.version()))
                .call(isNew -> isNew && parent != null
                        ? log.of(transaction, child).chain(earlier -> deliveries.forParents(transaction, earlier))
                        : Steps.done());
    }

    private static Event.WithBody standard(CloudEvent<JsonNode> event) {
        // The books show what the operator and a reseller earn from a merchant, so they are not the merchant's to hear
        // of.
        boolean ofTheBooks = ObjectKind.of(event.type())
                .filter(kind -> kind.topic() == Topic.LEDGER)
                .isPresent();
        AccountId owner = ofTheBooks ? Event.PLATFORM : requireNonNullElse(event.accountid(), Event.PLATFORM);
        return new Event.WithBody(
                new Event(
                        event.id(),
                        event.id(),
                        owner,
                        Set.of(event.mode()),
                        Formats.STANDARD,
                        event.type(),
                        event.subject(),
                        null,
                        null),
                Json.write(new Envelope(event.id(), event.type(), event.time(), event.data())));
    }
}
