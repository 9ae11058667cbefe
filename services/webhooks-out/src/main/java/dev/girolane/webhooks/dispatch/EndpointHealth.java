package dev.girolane.webhooks.dispatch;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.webhooks.endpoint.Endpoint;
import dev.girolane.webhooks.endpoint.EndpointId;
import dev.girolane.webhooks.notice.DisabledNotice;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Keeps track of how long each endpoint has failed, and disables one that has done nothing else for five days. */
@Singleton
final class EndpointHealth {
    private static final Duration PATIENCE = Duration.ofDays(5);

    private final Database database;
    private final DisabledNotice notice;
    private final Clock clock;

    EndpointHealth(Database database, DisabledNotice notice, Clock clock) {
        this.database = database;
        this.notice = notice;
        this.clock = clock;
    }

    /** A callback says nothing of the endpoint's own URL. */
    Uni<Void> note(List<FinishedAttempt> batch) {
        Map<EndpointId, Endpoint> attempted = new HashMap<>();
        Set<EndpointId> acknowledged = new HashSet<>();
        for (FinishedAttempt ended : batch) {
            Endpoint endpoint = ended.delivery().endpoint();
            if (endpoint != null && ended.delivery().callbackUrl() == null) {
                attempted.put(endpoint.id(), endpoint);
                if (ended.attempt().acknowledged()) {
                    acknowledged.add(endpoint.id());
                }
            }
        }
        return Steps.each(
                attempted.values(),
                endpoint -> acknowledged.contains(endpoint.id()) ? succeeded(endpoint) : failed(endpoint));
    }

    /** It goes by the endpoint as it was claimed, so that a healthy one costs no statement. The next success mends a miss. */
    private Uni<?> succeeded(Endpoint endpoint) {
        return endpoint.failingSince() == null ? Steps.done() : setFailingSince(endpoint, null);
    }

    private Uni<?> failed(Endpoint endpoint) {
        Instant now = clock.instant();
        Instant since = endpoint.failingSince();
        // After twice the patience, nothing can have been tried for five days, and so the old failures prove nothing.
        if (since == null || since.isBefore(now.minus(PATIENCE.multipliedBy(2)))) {
            return setFailingSince(endpoint, now);
        }
        return since.isAfter(now.minus(PATIENCE))
                ? Steps.done()
                : database.transaction(transaction -> disable(transaction, endpoint.id(), since));
    }

    private Uni<Integer> setFailingSince(Endpoint endpoint, @Nullable Instant since) {
        return database.execute(Statement.of(
                "UPDATE endpoint SET failing_since = ? WHERE id = ? AND status = 'active'", since, endpoint.id()));
    }

    private Uni<Void> disable(Transaction transaction, EndpointId id, Instant since) {
        Statement giveUp = Statement.of(
                "UPDATE delivery SET status = 'failed', next_attempt_at = NULL WHERE endpoint_id = ? AND status = 'pending' AND callback_url IS NULL",
                id);
        return transaction
                .execute(Statement.of(
                        "UPDATE endpoint SET status = 'disabled' WHERE id = ? AND status = 'active' AND failing_since = ?",
                        id,
                        since))
                .chain(disabled -> disabled == 0
                        ? Steps.done()
                        : transaction.execute(giveUp).chain(() -> notice.schedule(transaction, id)));
    }
}
