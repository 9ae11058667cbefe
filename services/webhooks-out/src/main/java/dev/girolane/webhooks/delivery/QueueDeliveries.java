package dev.girolane.webhooks.delivery;

import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.events.id.AccountId;
import dev.girolane.webhooks.endpoint.Endpoint;
import dev.girolane.webhooks.endpoint.Endpoints;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Makes a delivery for each endpoint that wants a message. */
@Singleton
public final class QueueDeliveries {
    private final Endpoints endpoints;
    private final Runnable wakeDispatcher;
    private final Clock clock;

    private record Pairing(Message message, Endpoint endpoint) {}

    QueueDeliveries(Endpoints endpoints, Dispatcher dispatcher, Clock clock) {
        this.endpoints = endpoints;
        this.wakeDispatcher = dispatcher::wake;
        this.clock = clock;
    }

    public Uni<Void> queue(Transaction transaction, List<Message> messages) {
        return endpoints
                .ofAccounts(transaction, messages.stream().map(Message::account).collect(Collectors.toSet()))
                .map(byAccount -> pair(messages, byAccount))
                .chain(pairings -> pairings.isEmpty() ? Steps.done() : insert(transaction, pairings));
    }

    private static List<Pairing> pair(List<Message> messages, Map<AccountId, List<Endpoint>> byAccount) {
        return messages.stream()
                .flatMap(message -> byAccount.getOrDefault(message.account(), List.of()).stream()
                        .filter(message::isFor)
                        .map(endpoint -> new Pairing(message, endpoint)))
                .toList();
    }

    private Uni<Void> insert(Transaction transaction, List<Pairing> pairings) {
        Instant now = clock.instant();
        transaction.afterCommit(wakeDispatcher);
        return transaction
                .execute(Statement.of(
                        """
                INSERT INTO delivery (id, endpoint_id, event_id, event_type, object_id, body, status, next_attempt_at, created_at)
                SELECT *, 'pending', ?::timestamptz, ?::timestamptz FROM unnest(?::text[], ?::text[], ?::text[], ?::text[], ?::text[], ?::text[])""",
                        now,
                        now,
                        Statement.column(pairings, pairing -> DeliveryId.next(clock.instant())),
                        Statement.column(pairings, pairing -> pairing.endpoint().id()),
                        Statement.column(pairings, pairing -> pairing.message().id()),
                        Statement.column(pairings, pairing -> pairing.message().type()),
                        Statement.column(pairings, pairing -> pairing.message().objectId()),
                        Statement.column(
                                pairings, pairing -> pairing.message().body().get())))
                .replaceWithVoid();
    }
}
