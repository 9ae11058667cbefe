package dev.girolane.collections.books.outbound;

import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.core.outbound.OutboundChange;
import dev.girolane.collections.core.outbound.OutboundState;
import dev.girolane.collections.core.outbound.OutboundTerms;
import dev.girolane.database.Row;
import dev.girolane.database.Rows;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Outbox;
import dev.girolane.model.Mode;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.BatchId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.Ids;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.outbound.ApprovalReason;
import dev.girolane.model.outbound.Destination;
import dev.girolane.model.outbound.OutboundStatus;
import dev.girolane.model.outbound.WaitingFor;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Money;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collection;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Refunds and payouts as rows. Whoever locks one that has a payment locks that payment first. */
@Singleton
public final class OutboundRepository {
    private static final String SELECT = "SELECT terms::text, state::text FROM outbound";

    /** Longer than the ten banking days in which a payer's bank can recall a transfer. */
    private static final Duration LATELY = Duration.ofDays(21);

    private final Outbox outbox;

    /** The two kinds, as their routes tell them apart. */
    public enum Type {
        REFUND("re\\_%", "refund"),
        PAYOUT("po\\_%", "payout");

        private final String ids;
        private final String noun;

        Type(String ids, String noun) {
            this.ids = ids;
            this.noun = noun;
        }

        public static Type of(OutboundId id) {
            return id.value().startsWith("po_") ? PAYOUT : REFUND;
        }
    }

    public record Filter(
            @Nullable OutboundStatus status, @Nullable WaitingFor waitingFor, List<String> payments) {}

    OutboundRepository(Outbox outbox) {
        this.outbox = outbox;
    }

    public Uni<Outbound> get(Sql sql, OutboundId id) {
        return sql.one(Statement.of(SELECT + " WHERE id = ?", id), OutboundRepository::read);
    }

    public Uni<Outbound> getIn(Sql sql, Statement condition, OutboundId id) {
        return sql.first(Statement.of(SELECT + " WHERE id = ? AND", id).plus(condition), OutboundRepository::read)
                .map(found -> found.orElseThrow(() -> Problem.notFound(Type.of(id).noun)));
    }

    public Uni<Outbound> getVisible(Sql sql, Caller caller, Type kind, OutboundId id) {
        return sql.first(visible(caller, kind, true).plus("AND id = ?", id), OutboundRepository::read)
                .map(found -> found.orElseThrow(() -> Problem.notFound(kind.noun)));
    }

    public Uni<Page<Outbound>> page(Sql sql, Caller caller, Type kind, Filter filter, Paging paging) {
        return paging.list(
                sql,
                visible(caller, kind, filter.waitingFor() != null)
                        .plusIfGiven("AND status = ?", filter.status())
                        .plusIfGiven("AND waiting_for = ?", filter.waitingFor())
                        .plusIfGiven(
                                "AND payment_id = ANY (?)",
                                filter.payments().isEmpty()
                                        ? null
                                        : filter.payments().toArray(String[]::new)),
                "id",
                OutboundRepository::read);
    }

    public Uni<List<Outbound>> withReferences(Sql sql, CollectionAccountId account, Set<CreditorReference> references) {
        return references.isEmpty()
                ? Steps.just(List.of())
                : sql.list(
                        Statement.of(
                                SELECT + " WHERE reference = ANY (?) AND collection_account_id = ?",
                                Statement.column(references, Function.identity()),
                                account),
                        OutboundRepository::read);
    }

    /** Oldest first. */
    public Uni<List<Outbound>> awaitingSignature(Sql sql, CollectionAccountId account, int limit) {
        return sql.list(
                Statement.of(
                        SELECT
                                + " WHERE waiting_for = 'signature' AND batch_id IS NULL AND collection_account_id = ? ORDER BY id LIMIT ?",
                        account,
                        limit),
                OutboundRepository::read);
    }

    /** An unsent one that may be a second try at a debit: to the same account, of the same amount if either account is unknown, or a payout to that owner. */
    public Uni<Optional<Outbound>> unsentTwin(
            Sql sql, CollectionAccountId account, BankEntry debit, @Nullable AccountId owner) {
        return sql.first(
                Statement.of(
                        SELECT + " " + """
                WHERE collection_account_id = ? AND status = 'pending' AND batch_id IS NULL
                    AND (coalesce(state #>> '{route,destination,iban}' = ?, amount = ?) OR (account_id = ? AND id LIKE ?))
                ORDER BY id LIMIT 1""",
                        account,
                        debit.counterpartyIban(),
                        -debit.amount().minorUnits(),
                        owner,
                        Type.PAYOUT.ids),
                OutboundRepository::read);
    }

    public Uni<List<Outbound>> ofPayments(Sql sql, List<PaymentId> payments) {
        return sql.list(
                Statement.of(SELECT + " WHERE payment_id = ANY (?) ORDER BY id", (Object)
                        Statement.column(payments, Function.identity())),
                OutboundRepository::read);
    }

    public Uni<List<Outbound>> inBatch(Sql sql, BatchId batch) {
        return sql.list(Statement.of(SELECT + " WHERE batch_id = ? ORDER BY id", batch), OutboundRepository::read);
    }

    /** The first items of a batch that its bank has yet to take. */
    public Uni<List<OutboundId>> unsigned(Sql sql, BatchId batch, int limit) {
        return sql.list(
                Statement.of(
                        "SELECT id FROM outbound WHERE batch_id = ? AND status = 'pending' ORDER BY split_part(id, '_', 2) LIMIT ?",
                        batch,
                        limit),
                row -> new OutboundId(row.text("id")));
    }

    public Uni<List<Outbound>> inBatches(Sql sql, CollectionAccountId account, Set<BatchId> batches) {
        return batches.isEmpty()
                ? Steps.just(List.of())
                : sql.list(
                        Statement.of(
                                SELECT + " WHERE batch_id = ANY (?) AND collection_account_id = ?",
                                Statement.column(batches, Function.identity()),
                                account),
                        OutboundRepository::read);
    }

    /** What the account's refunds that wait for funds add up to. A payout must leave that much. */
    public Uni<Money> awaitingFunds(Sql sql, AccountId account, Mode mode, Currency currency) {
        return sql.one(Statement.of("""
                SELECT coalesce(sum(amount), 0)::bigint AS sum FROM outbound
                WHERE status = 'pending' AND NOT (state ->> 'funded')::boolean AND account_id = ? AND mode = ? AND currency = ?""", account, mode, currency), row -> new Money(row.number("sum"), currency));
    }

    /** The application fees that waiting refunds need back from a reseller. Its payout must leave that much. */
    public Uni<Money> awaitingReseller(Sql sql, AccountId reseller, Mode mode, Currency currency) {
        return sql.one(Statement.of("""
                SELECT coalesce(sum(ceil(application_fee_taken::numeric * refund.amount / payment.amount)), 0)::bigint AS sum
                FROM outbound refund JOIN payment ON payment.id = payment_id
                WHERE waiting_for IN ('funds', 'reseller_funds') AND NOT (state ->> 'funded')::boolean
                  AND details ->> 'reseller' = ? AND refund.mode = ? AND refund.currency = ?""", reseller, mode, currency), row -> new Money(row.number("sum"), currency));
    }

    /**
     * What the same account has lately sent a refund's receiver unasked and unapproved, leaving out the refund's own payment. It is
     * 0 for anything that somebody asked for.
     */
    public Uni<Long> returnedLately(Sql sql, Outbound refund) {
        OutboundTerms terms = refund.terms();
        Destination to = refund.route().destination();
        if (to == null || !refund.isUnasked()) {
            return Steps.just(0L);
        }
        return sql.list(
                        Statement.of(
                                SELECT + " WHERE account_id = ? AND state #>> '{route,destination,iban}' = ?"
                                        + " AND id > ? AND id < ? AND collection_account_id = ? ORDER BY id DESC LIMIT 1000",
                                terms.account(),
                                to.iban(),
                                Ids.lowest("re", terms.createdAt().minus(LATELY)),
                                terms.id(),
                                terms.collectionAccount()),
                        OutboundRepository::read)
                .map(earlier -> earlier.stream()
                        .filter(other -> other.isUnasked()
                                && !other.route().approval().has(ApprovalReason.ABOVE_LIMIT)
                                && (terms.payment() == null
                                        || !terms.payment().equals(other.terms().payment())))
                        .mapToLong(other -> other.outlay().minorUnits())
                        .sum());
    }

    /** The oldest of these accounts' pending ones. Any others are looked at when their own turn comes. */
    public Uni<List<OutboundId>> pending(Sql sql, Set<AccountId> accounts, int limit) {
        return accounts.isEmpty()
                ? Steps.just(List.of())
                : sql.list(
                        Statement.of(
                                "SELECT id FROM outbound WHERE status = 'pending' AND account_id = ANY (?) ORDER BY id LIMIT ?",
                                Statement.column(accounts, Function.identity()),
                                limit),
                        row -> new OutboundId(row.text("id")));
    }

    /** Locks these, and every refund of those payments. */
    public Uni<List<Outbound>> lock(
            Transaction transaction, Collection<OutboundId> ids, Collection<PaymentId> payments) {
        return ids.isEmpty() && payments.isEmpty()
                ? Steps.just(List.of())
                : transaction.list(
                        Statement.of(SELECT + " WHERE")
                                .plus(Statement.anyOf(Statement.in("id", ids), Statement.in("payment_id", payments)))
                                .plus("ORDER BY id FOR NO KEY UPDATE"),
                        OutboundRepository::read);
    }

    public Uni<Void> save(Transaction transaction, Collection<Outbound> latest, List<OutboundChange> events) {
        Statement upsert = Rows.of(latest)
                .text("id", Outbound::id)
                .text("account_id", one -> one.terms().account())
                .text("mode", one -> one.terms().mode())
                .text("currency", one -> one.terms().amount().currency())
                .column("amount", "bigint", one -> one.terms().amount().minorUnits())
                .text("payment_id", one -> one.terms().payment())
                .text("collection_account_id", one -> one.terms().collectionAccount())
                .text("reference", one -> one.terms().reference())
                .json("terms", Outbound::terms)
                .text("status", Outbound::status)
                .text("waiting_for", Outbound::waitingFor)
                .text("batch_id", one -> one.route().batch())
                .json("state", Outbound::state)
                .column("gated", "boolean", one -> true)
                .insertInto("outbound")
                .plus("""
                        ON CONFLICT (id) DO UPDATE
                        SET status = excluded.status, waiting_for = excluded.waiting_for, batch_id = excluded.batch_id, state = excluded.state""");
        return outbox.write(
                transaction,
                List.of(
                        upsert,
                        outbox.insert(events.stream()
                                .map(event -> OutboundViews.outboxEvent(event.type(), event.outbound()))
                                .toList())));
    }

    /**
     * The operator sees every account's, because it approves and signs them.
     *
     * @param alsoToSign whether a reseller sees its merchants' refunds from its own accounts, which no index has in order
     */
    private static Statement visible(Caller caller, Type kind, boolean alsoToSign) {
        Statement all = Statement.of(SELECT + " WHERE mode = ? AND id LIKE ?", caller.mode(), kind.ids);
        if (caller.accountType() == AccountType.OPERATOR) {
            return all;
        }
        return alsoToSign && caller.accountType() == AccountType.RESELLER
                ? all.plus(
                        "AND (account_id = ? OR collection_account_id IN (SELECT id FROM collection_account WHERE account_id = ?))",
                        caller.accountId(),
                        caller.accountId())
                : all.plus("AND account_id = ?", caller.accountId());
    }

    private static Outbound read(Row row) {
        return new Outbound(row.json("terms", OutboundTerms.class), row.json("state", OutboundState.class));
    }
}
