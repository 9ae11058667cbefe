package dev.girolane.collections.mandate;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.books.debit.MandateRepository;
import dev.girolane.collections.core.debit.Mandate;
import dev.girolane.collections.core.debit.MandateBuilder;
import dev.girolane.database.Row;
import dev.girolane.database.Rows;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.JobQueue;
import dev.girolane.messaging.Jobs;
import dev.girolane.messaging.Outbox;
import dev.girolane.messaging.OutboxEvent;
import dev.girolane.model.Mode;
import dev.girolane.model.TraceParent;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.debit.MandateStatus;
import dev.girolane.model.debit.MandateView;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.MandateId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.json.Json;
import dev.girolane.money.CreditorId;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Reads and writes whole mandates. Each new version comes with its event, and an end gives up the debits that were scheduled. */
@Singleton
@Startup
public final class MandateStore {
    static final String SELECT = "SELECT " + MandateRepository.COLUMNS + """
            , merchant_name, link_secret, link_ends_at, success_url, first_payment_id, evidence::text,
            (SELECT creditor_id FROM collection_account WHERE id = mandate.collection_account_id) AS creditor_id FROM mandate""";
    static final String LOCKED = "ORDER BY id FOR NO KEY UPDATE";

    private final Outbox outbox;
    private final JobQueue endings;

    public record Revision(StoredMandate before, StoredMandate after) {
        static Revision of(StoredMandate before, UnaryOperator<Mandate> rule) {
            return new Revision(before, before.with(rule.apply(before.mandate())));
        }

        private EventType event() {
            return before.status() == after.status()
                    ? EventType.MANDATE_UPDATED
                    : switch (after.status()) {
                        case PENDING -> EventType.MANDATE_UPDATED;
                        case ACTIVE -> EventType.MANDATE_ACTIVATED;
                        case CANCELLED -> EventType.MANDATE_CANCELLED;
                        case BLOCKED -> EventType.MANDATE_BLOCKED;
                        case EXPIRED -> EventType.MANDATE_EXPIRED;
                    };
        }
    }

    MandateStore(Outbox outbox, Jobs jobs) {
        this.outbox = outbox;
        this.endings = jobs.queue("abandon-debits", Duration.ofSeconds(30));
    }

    JobQueue endings() {
        return endings;
    }

    static Statement own(AccountId account, Mode mode) {
        return Statement.of(SELECT + " WHERE account_id = ? AND mode = ?", account, mode);
    }

    public Uni<StoredMandate> getOwn(Sql sql, Caller caller, MandateId id) {
        return sql.first(own(caller.accountId(), caller.mode()).plus("AND id = ?", id), MandateStore::read)
                .map(found -> found.orElseThrow(() -> Problem.notFound("mandate")));
    }

    public Uni<Optional<StoredMandate>> find(Sql sql, MandateId id) {
        return sql.first(Statement.of(SELECT + " WHERE id = ?", id), MandateStore::read);
    }

    public Uni<List<StoredMandate>> all(Sql sql, Collection<MandateId> ids) {
        return select(sql, ids, "");
    }

    Uni<List<StoredMandate>> lock(Transaction transaction, Collection<MandateId> ids) {
        return select(transaction, ids, LOCKED);
    }

    /** Locks a mandate that is known to exist, and stores what the rule makes of it. */
    public Uni<Revision> change(Transaction transaction, MandateId id, UnaryOperator<StoredMandate> rule) {
        return lock(transaction, List.of(id))
                .map(found -> new Revision(found.get(0), rule.apply(found.get(0))))
                .call(revision -> update(transaction, List.of(revision)));
    }

    Uni<Void> insert(Transaction transaction, List<StoredMandate> fresh) {
        Statement rows = changing(fresh)
                .text("account_id", one -> one.mandate().account())
                .text("mode", one -> one.mandate().mode())
                .text("collection_account_id", one -> one.mandate().collectionAccount())
                .text("scheme", one -> one.mandate().scheme())
                .column("one_off", "boolean", one -> one.mandate().oneOff())
                .column("notice_days", "integer", one -> one.mandate().noticeDays())
                .text("merchant_name", StoredMandate::merchantName)
                .text("success_url", StoredMandate::successUrl)
                .text("first_payment_id", StoredMandate::firstPayment)
                .column("created_at", "timestamptz", one -> one.mandate().createdAt())
                .insertInto("mandate");
        String trace = TraceParent.start();
        return fresh.isEmpty()
                ? Steps.done()
                : outbox.write(
                        transaction,
                        List.of(
                                rows,
                                outbox.insert(fresh.stream()
                                        .map(one -> event(EventType.MANDATE_CREATED, one, trace))
                                        .toList())));
    }

    Uni<Void> update(Transaction transaction, List<Revision> revisions) {
        List<Revision> real = revisions.stream()
                .filter(one -> !one.after().equals(one.before()))
                .toList();
        if (real.isEmpty()) {
            return Steps.done();
        }
        String trace = TraceParent.start();
        List<OutboxEvent> events = real.stream()
                .filter(one -> one.after().mandate().version()
                        != one.before().mandate().version())
                .map(one -> event(one.event(), one.after(), trace))
                .toList();
        List<MandateId> ended = real.stream()
                .filter(one -> one.before().status() == MandateStatus.ACTIVE
                        && one.after().status() != MandateStatus.ACTIVE)
                .map(one -> one.after().id())
                .toList();
        return outbox.write(
                        transaction,
                        List.of(
                                changing(real.stream().map(Revision::after).toList())
                                        .update("mandate"),
                                outbox.insert(events)))
                .chain(() -> abandonDebitsOf(transaction, ended));
    }

    /** A job does it, because payments are locked before mandates. */
    Uni<Void> abandonDebitsOf(Transaction transaction, Collection<MandateId> ended) {
        return ended.isEmpty()
                ? Steps.done()
                : transaction
                        .list(
                                Statement.of(
                                        "SELECT DISTINCT mandate_id, mode FROM debit WHERE mandate_id = ANY (?) AND status = 'scheduled' ORDER BY mandate_id",
                                        (Object) Statement.column(ended, Function.identity())),
                                row -> Map.entry(new MandateId(row.text("mandate_id")), row.mode()))
                        .chain(found -> {
                            Map<MandateId, Mode> modes =
                                    found.stream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
                            return endings.schedule(
                                    transaction,
                                    found.stream().map(Map.Entry::getKey).toList(),
                                    id -> requireNonNull(modes.get(id)),
                                    Duration.ZERO);
                        });
    }

    /** Takes a customer's mandates along to the one that it is merged into. */
    public Uni<Void> move(Transaction transaction, CustomerId from, CustomerId to) {
        return transaction
                .list(Statement.of(SELECT + " WHERE customer_id = ? " + LOCKED, from), MandateStore::read)
                .chain(found -> update(
                        transaction,
                        found.stream()
                                .map(one -> Revision.of(
                                        one,
                                        mandate -> MandateBuilder.from(mandate)
                                                .customer(to)
                                                .build()))
                                .toList()));
    }

    private static Uni<List<StoredMandate>> select(Sql sql, Collection<MandateId> ids, String lock) {
        return ids.isEmpty()
                ? Steps.just(List.of())
                : sql.list(
                        Statement.of(SELECT + " WHERE id = ANY (?) " + lock, (Object)
                                Statement.column(ids, Function.identity())),
                        MandateStore::read);
    }

    private static OutboxEvent event(EventType type, StoredMandate stored, String trace) {
        return new OutboxEvent(
                type,
                stored.mandate().mode(),
                stored.mandate().account(),
                stored.id().value(),
                trace,
                stored.withoutPersonalData());
    }

    private static Rows<StoredMandate> changing(List<StoredMandate> mandates) {
        return Rows.of(mandates)
                .text("id", StoredMandate::id)
                .column("version", "bigint", one -> one.mandate().version())
                .text("customer_id", one -> one.mandate().customer())
                .text("status", StoredMandate::status)
                .text("reference", one -> one.mandate().reference())
                .json("debtor", one -> one.mandate().debtor())
                .json("imported", one -> one.mandate().imported())
                .column("signed_on", "date", one -> one.mandate().signedOn())
                .column("last_used_on", "date", one -> one.mandate().lastUsedOn())
                .column("used_elsewhere_on", "date", one -> one.mandate().usedElsewhereOn())
                .text("reason_code", one -> one.mandate().reasonCode())
                .text("link_secret", StoredMandate::linkSecret)
                .column("link_ends_at", "timestamptz", StoredMandate::linkEndsAt)
                .json("evidence", one -> one.evidence().isEmpty() ? null : one.evidence());
    }

    static StoredMandate read(Row row) {
        MandateView.Evidence[] evidence =
                row.optional("evidence", json -> Json.read(json, MandateView.Evidence[].class));
        return StoredMandateBuilder.storedMandate()
                .mandate(MandateRepository.read(row))
                // Only a sandbox account can have a mandate and no id of its own.
                .creditorId(requireNonNullElse(row.optional("creditor_id", CreditorId::new), CreditorId.FOR_TESTS))
                .merchantName(row.text("merchant_name"))
                .linkSecret(row.text("link_secret"))
                .evidence(evidence == null ? List.of() : List.of(evidence))
                .linkEndsAt(row.optionalInstant("link_ends_at"))
                .successUrl(row.optional("success_url", URI::create))
                .firstPayment(row.optional("first_payment_id", PaymentId::new))
                .build();
    }
}
