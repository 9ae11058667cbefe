package dev.girolane.collections.payment;

import dev.girolane.collections.payment.rules.Attempt;
import dev.girolane.collections.payment.rules.Details;
import dev.girolane.collections.payment.rules.Payment;
import dev.girolane.collections.payment.rules.Progress;
import dev.girolane.collections.payment.rules.Terms;
import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Transaction;
import dev.girolane.events.id.AccountId;
import dev.girolane.events.id.CollectionAccountId;
import dev.girolane.events.id.PaymentId;
import dev.girolane.events.json.Json;
import dev.girolane.events.payment.FailureReason;
import dev.girolane.events.payment.PaymentStatus;
import dev.girolane.events.payment.PaymentView;
import dev.girolane.money.CreditorReference;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Payments as rows. A payment is one row, so locking it locks all of it. */
@Singleton
public final class PaymentRepository {
    private static final String SELECT = """
            SELECT id, account_id, mode, amount, currency, reference, transfer_reference, collection_account_id, expires_at, created_at,
                details::text, customer::text, payer::text, status, version, amount_received, amount_credited, late, failure_reason,
                attempts::text, settled_at
            FROM payment""";

    record Filter(
            @Nullable PaymentStatus status,
            @Nullable String reference,
            @Nullable Instant createdFrom,
            @Nullable Instant createdTo) {}

    /** For the payer, whose only credential is the id. */
    public Uni<Payment> get(Sql sql, PaymentId id) {
        return found(sql, Statement.of(SELECT + " WHERE id = ?", id));
    }

    public Uni<Payment> getOwn(Sql sql, Caller caller, PaymentId id) {
        return found(sql, own(caller).plus("AND id = ?", id));
    }

    Uni<Payment> lock(Transaction transaction, PaymentId id) {
        return found(transaction, Statement.of(SELECT + " WHERE id = ? FOR NO KEY UPDATE", id));
    }

    /** Whoever locks several payments does so in the order of their ids. */
    public Uni<List<Payment>> lockByReferences(
            Transaction transaction, CollectionAccountId account, Set<CreditorReference> references) {
        return transaction.list(
                Statement.of(
                        SELECT
                                + " WHERE transfer_reference = ANY (?) AND collection_account_id = ? ORDER BY id FOR NO KEY UPDATE",
                        Statement.column(references, Function.identity()),
                        account),
                PaymentRepository::read);
    }

    Uni<List<Payment>> lockExpiring(Transaction transaction, Instant now, int limit) {
        return transaction.list(Statement.of(SELECT + """
                 WHERE status IN ('pending', 'processing', 'partially_paid') AND expires_at <= ?
                ORDER BY expires_at LIMIT ? FOR NO KEY UPDATE SKIP LOCKED""", now, limit), PaymentRepository::read);
    }

    Uni<Page<Payment>> page(Sql sql, Caller caller, Filter filter, Paging paging) {
        return paging.list(
                sql,
                own(caller)
                        .plusIfGiven("AND status = ?", filter.status())
                        .plusIfGiven("AND reference = ?", filter.reference())
                        .plusIfGiven("AND created_at >= ?", filter.createdFrom())
                        .plusIfGiven("AND created_at < ?", filter.createdTo()),
                "id",
                PaymentRepository::read);
    }

    Statement insert(Terms terms) {
        return Statement.of(
                """
                INSERT INTO payment (id, account_id, mode, amount, currency, reference, transfer_reference, collection_account_id,
                    expires_at, created_at, details, customer)
                VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?::text::json, ?::text::json)""",
                terms.id(),
                terms.account(),
                terms.mode(),
                terms.amount().minorUnits(),
                terms.amount().currency(),
                terms.reference(),
                terms.transferReference(),
                terms.collectionAccount(),
                terms.expiresAt(),
                terms.createdAt(),
                Json.write(terms.details()),
                document(terms.customer()));
    }

    Statement update(Payment payment) {
        Progress now = payment.progress();
        return Statement.of(
                """
                UPDATE payment SET status = ?, version = ?, amount_received = ?, amount_credited = ?, late = ?, failure_reason = ?,
                    attempts = ?::text::json, payer = ?::text::json, settled_at = ?
                WHERE id = ?""",
                now.status(),
                now.version(),
                now.received().minorUnits(),
                now.credited().minorUnits(),
                now.late(),
                now.failureReason(),
                Json.write(now.attempts()),
                document(now.payer()),
                now.settledAt(),
                payment.id());
    }

    private static Statement own(Caller caller) {
        return Statement.of(SELECT + " WHERE account_id = ? AND mode = ?", caller.accountId(), caller.mode());
    }

    private static Uni<Payment> found(Sql sql, Statement select) {
        return sql.first(select, PaymentRepository::read)
                .map(payment -> payment.orElseThrow(() -> Problem.notFound("payment")));
    }

    private static @Nullable String document(@Nullable Record value) {
        return value == null ? null : Json.write(value);
    }

    private static Payment read(Row row) {
        Terms terms = new Terms(
                new PaymentId(row.text("id")),
                new AccountId(row.text("account_id")),
                row.mode(),
                row.money("amount"),
                row.optionalText("reference"),
                new CreditorReference(row.text("transfer_reference")),
                new CollectionAccountId(row.text("collection_account_id")),
                row.instant("expires_at"),
                row.instant("created_at"),
                row.optional("customer", json -> Json.read(json, PaymentView.Customer.class)),
                row.json("details", Details.class));
        return new Payment(
                terms,
                new Progress(
                        row.constant("status", PaymentStatus.class),
                        row.number("version"),
                        row.money("amount_received"),
                        row.money("amount_credited"),
                        row.flag("late"),
                        row.optional("failure_reason", name -> Json.constant(FailureReason.class, name)),
                        List.of(row.json("attempts", Attempt[].class)),
                        row.optional("payer", json -> Json.read(json, PaymentView.Payer.class)),
                        row.optionalInstant("settled_at")));
    }
}
