package dev.girolane.webhooks.deadletter;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Inbox;
import dev.girolane.messaging.Outbox;
import dev.girolane.model.CloudEvent;
import dev.girolane.model.DeadLetter;
import dev.girolane.model.json.Json;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.secret.Vault;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.jspecify.annotations.Nullable;

/** Copies the dead-letter topic into a table, sealed, and sends its records again. */
@Singleton
final class DeadLetters {
    private static final int SHOWN_CHARACTERS = 4_000;

    private final Inbox inbox;
    private final Outbox outbox;
    private final Vault vault;
    private final Clock clock;

    private record Stored(
            DeadLetterId id, DeadLetter letter, @Nullable Instant redrivenAt, Instant createdAt) {
        DeadLetterView view() {
            String value = letter.value();
            String shown = value == null || letter.topic().startsWith("girolane.internal.")
                    ? null
                    : value.substring(0, Math.min(value.length(), SHOWN_CHARACTERS));
            return DeadLetterViewBuilder.deadLetterView()
                    .id(id)
                    .consumer(letter.consumer())
                    .topic(letter.topic())
                    .partition(letter.partition())
                    .offset(letter.offset())
                    .reason(letter.reason())
                    .createdAt(createdAt)
                    .key(letter.key())
                    .value(shown)
                    .redrivenAt(redrivenAt)
                    .build();
        }
    }

    DeadLetters(Inbox inbox, Outbox outbox, Vault vault, Clock clock) {
        this.inbox = inbox;
        this.outbox = outbox;
        this.vault = vault;
        this.clock = clock;
    }

    @Incoming("dead-letters")
    Uni<Void> onDeadLetters(ConsumerRecords<String, String> records) {
        return inbox.consume(
                "dead-letters",
                records,
                DeadLetter.class,
                (transaction, events) -> Steps.each(events, event -> add(transaction, event.data())));
    }

    Uni<Page<DeadLetterView>> page(Sql sql, @Nullable String consumer, Paging paging) {
        return paging.list(
                sql,
                Statement.of("SELECT * FROM dead_letter WHERE true").plusIfGiven("AND consumer = ?", consumer),
                "id",
                row -> read(row).view());
    }

    /** Services that did apply the record drop it as a repeat. */
    Uni<DeadLetterView> redrive(Transaction transaction, DeadLetterId id) {
        return transaction
                .first(
                        Statement.of(
                                "UPDATE dead_letter SET redriven_at = ? WHERE id = ? RETURNING *", clock.instant(), id),
                        this::read)
                .map(found -> found.orElseThrow(() -> Problem.notFound("dead letter")))
                .call(stored -> resend(transaction, stored.letter()))
                .map(Stored::view);
    }

    private Uni<Void> resend(Transaction transaction, DeadLetter letter) {
        String value = requireNonNullElse(letter.value(), "");
        return outbox.resend(transaction, letter.topic(), subjectOf(value), value);
    }

    /** What is no event would only fail again, in subscribers too. */
    private static String subjectOf(String value) {
        Problem noEvent = Problem.conflict(
                "not_an_event",
                "This record is not a CloudEvent, or was too long to be kept whole. It is at its offset in its topic.");
        try {
            return Optional.<CloudEvent<?>>ofNullable(Json.read(value, CloudEvent.class))
                    .orElseThrow(() -> noEvent)
                    .subject();
        } catch (IllegalArgumentException unreadable) {
            throw noEvent;
        }
    }

    private Uni<Integer> add(Transaction transaction, DeadLetter letter) {
        Instant now = clock.instant();
        DeadLetterId id = DeadLetterId.next(now);
        return transaction.execute(Statement.of(
                "INSERT INTO dead_letter (id, consumer, sealed_letter, created_at) VALUES (?, ?, ?, ?)",
                id,
                letter.consumer(),
                vault.seal(Json.write(letter), purpose(id)),
                now));
    }

    private Stored read(Row row) {
        DeadLetterId id = new DeadLetterId(row.text("id"));
        return new Stored(
                id,
                Json.read(vault.open(row.text("sealed_letter"), purpose(id)), DeadLetter.class),
                row.optionalInstant("redriven_at"),
                row.instant("created_at"));
    }

    private static String purpose(DeadLetterId id) {
        return "dead-letter:" + id;
    }
}
