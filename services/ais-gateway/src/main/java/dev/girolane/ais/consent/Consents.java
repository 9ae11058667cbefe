package dev.girolane.ais.consent;

import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Outbox;
import dev.girolane.messaging.OutboxEvent;
import dev.girolane.model.Mode;
import dev.girolane.model.TraceParent;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.consent.ConsentViewBuilder;
import dev.girolane.model.json.Json;
import dev.girolane.psd2.Tpp;
import dev.girolane.runtime.Digests;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.secret.Vault;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Stores consents, and an event with every change of their state. */
@Singleton
public final class Consents {
    private final Database database;
    private final Outbox outbox;
    private final Vault vault;
    private final Clock clock;

    Consents(Database database, Outbox outbox, Vault vault, Clock clock) {
        this.database = database;
        this.outbox = outbox;
        this.vault = vault;
        this.clock = clock;
    }

    /** Stores a consent. A repeated request id returns the consent that the first request made. */
    Uni<Consent> add(String requestId, Consent consent) {
        return database.one(
                Statement.of(
                        """
                INSERT INTO psd2_consent (id, account_id, mode, request_id, bank, status, sealed_state, created_at) VALUES (?, ?, ?, ?, ?, ?, ?, ?)
                ON CONFLICT (account_id, mode, request_id) DO UPDATE SET mode = excluded.mode RETURNING *""",
                        consent.id(),
                        consent.account(),
                        consent.mode(),
                        requestId,
                        consent.bank(),
                        consent.status(),
                        sealed(consent),
                        consent.createdAt()),
                this::read);
    }

    Uni<Integer> drop(String id) {
        return database.execute(Statement.of("DELETE FROM psd2_consent WHERE id = ?", id));
    }

    Uni<Optional<Consent>> find(String id) {
        return database.first(Statement.of("SELECT * FROM psd2_consent WHERE id = ?", id), this::read);
    }

    Uni<Consent> get(String id) {
        return find(id).map(found -> found.orElseThrow(() -> Tpp.unknown("consent")));
    }

    /** Returns the caller's consent. Another account's consent is reported as unknown. */
    public Uni<Consent> own(Caller caller, String id, int statusIfUnknown) {
        String unknown = "You have no such consent. Check the id, and that the credential is of the same mode.";
        return find(id.toLowerCase(Locale.ROOT))
                .map(found -> found.filter(
                        consent -> consent.account().equals(caller.accountId()) && consent.mode() == caller.mode()))
                .map(found -> found.orElseThrow(() -> new Problem(statusIfUnknown, "CONSENT_UNKNOWN", unknown)));
    }

    Uni<Optional<LocalDate>> lastUsed(String id) {
        return database.first(
                Statement.of("SELECT last_used FROM psd2_consent WHERE id = ? AND last_used IS NOT NULL", id),
                row -> row.date("last_used"));
    }

    Uni<Consent> change(Transaction transaction, String id, UnaryOperator<Consent> rule) {
        Statement lock = Statement.of("SELECT * FROM psd2_consent WHERE id = ? FOR UPDATE", id);
        return transaction.one(lock, this::read).chain(before -> {
            Consent after = rule.apply(before);
            String sql = "UPDATE psd2_consent SET status = ?, holder = ?, sealed_state = ? WHERE id = ?";
            Statement update = Statement.of(sql, after.status(), holder(after), sealed(after), id);
            if (after.version() == before.version()) {
                return transaction.execute(update).replaceWith(after);
            }
            EventType type = after.status() == before.status() ? EventType.CONSENT_EXPIRING : eventOf(after);
            return outbox.write(transaction, List.of(outbox.insert(outboxEvent(type, after)), update))
                    .replaceWith(after);
        });
    }

    Uni<Void> announce(Transaction transaction, Consent created) {
        return outbox.publish(transaction, outboxEvent(EventType.CONSENT_CREATED, created));
    }

    /** Lists the valid recurring consents that the same holder gave the same account earlier. */
    Uni<List<Consent>> replacedBy(Sql sql, Consent newer) {
        String select =
                "SELECT * FROM psd2_consent WHERE status = 'valid' AND holder && ? AND account_id = ? AND mode = ? AND bank = ? AND id <> ? AND created_at <= ? ORDER BY id";
        Statement older = Statement.of(
                select, holder(newer), newer.account(), newer.mode(), newer.bank(), newer.id(), newer.createdAt());
        return sql.list(older, this::read);
    }

    /** Counts a read, and returns whether it is within the consent's daily limit. */
    public Uni<Boolean> countRead(Consent consent, String resource) {
        return database.execute(Statement.of(
                        """
                INSERT INTO psd2_read AS known (consent_id, resource, day, reads) VALUES (?, ?, ?, 1)
                ON CONFLICT (consent_id, resource) DO UPDATE SET day = excluded.day, reads = CASE WHEN known.day = excluded.day THEN known.reads + 1 ELSE 1 END
                WHERE (known.day <> excluded.day AND ?) OR known.reads < ?""",
                        consent.id(),
                        resource,
                        LocalDate.now(clock),
                        consent.terms().recurringIndicator(),
                        consent.terms().frequencyPerDay()))
                .map(rows -> rows == 1);
    }

    /** Takes back the count of a read that the bank did not serve. */
    public Uni<Integer> uncountRead(Consent consent, String resource) {
        return database.execute(Statement.of(
                "UPDATE psd2_read SET reads = reads - 1 WHERE consent_id = ? AND resource = ? AND reads > 0",
                consent.id(),
                resource));
    }

    public Uni<Integer> markUsed(Consent consent) {
        LocalDate today = LocalDate.now(clock);
        return database.execute(Statement.of(
                "UPDATE psd2_consent SET last_used = ? WHERE id = ? AND last_used IS DISTINCT FROM ?",
                today,
                consent.id(),
                today));
    }

    private static EventType eventOf(Consent consent) {
        return switch (consent.status()) {
            case RECEIVED -> EventType.CONSENT_RECEIVED;
            case PARTIALLY_AUTHORISED -> EventType.CONSENT_PARTIALLY_AUTHORISED;
            case VALID -> EventType.CONSENT_VALID;
            case REJECTED -> EventType.CONSENT_REJECTED;
            case EXPIRED -> EventType.CONSENT_EXPIRED;
            case REVOKED -> EventType.CONSENT_REVOKED;
            case TERMINATED -> EventType.CONSENT_TERMINATED;
        };
    }

    private static OutboxEvent outboxEvent(EventType type, Consent consent) {
        return new OutboxEvent(
                type,
                consent.mode(),
                consent.account(),
                consent.id(),
                TraceParent.start(),
                ConsentViewBuilder.consentView()
                        .id(consent.id())
                        .accountId(consent.account())
                        .version(consent.version())
                        .status(Json.name(consent.status()))
                        .sandbox(consent.mode() == Mode.SANDBOX)
                        .bank(consent.bank())
                        .recurring(consent.terms().recurringIndicator())
                        .validUntil(consent.terms().validUntil())
                        .frequencyPerDay(consent.terms().frequencyPerDay())
                        .createdAt(consent.createdAt())
                        .build());
    }

    private static String[] holder(Consent consent) {
        return (consent.terms().recurringIndicator() ? consent.holder() : Stream.<String>empty())
                .map(sign -> Digests.sha256(consent.account() + " " + sign))
                .toArray(String[]::new);
    }

    private String sealed(Consent consent) {
        return vault.seal(Json.write(consent), "psd2-consent:" + consent.id());
    }

    private Consent read(Row row) {
        return Json.read(vault.open(row.text("sealed_state"), "psd2-consent:" + row.text("id")), Consent.class);
    }
}
