package dev.girolane.collections.books.payment;

import dev.girolane.collections.core.customer.ReferenceKeys;
import dev.girolane.collections.core.debit.Debit;
import dev.girolane.collections.core.payment.Attempt;
import dev.girolane.collections.core.payment.FeesTaken;
import dev.girolane.collections.core.payment.Funds;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.core.payment.PaymentDetails;
import dev.girolane.collections.core.payment.PaymentProgress;
import dev.girolane.collections.core.payment.PaymentTerms;
import dev.girolane.collections.core.payment.PaymentTermsBuilder;
import dev.girolane.database.Row;
import dev.girolane.database.Rows;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.id.SeriesId;
import dev.girolane.model.json.Json;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Money;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Payments as rows. A payment is one row, so locking it locks all of it. */
@Singleton
public final class PaymentRepository {
    public static final String SELECT_FROM = """
            SELECT id, account_id, mode, amount, currency, reference, transfer_reference, collection_account_id, expires_at, created_at,
                details::text, customer::text, payer::text, status, version, amount_received, amount_credited, late, failure_reason,
                attempts::text, settled_at,
                   amount_owed, amount_refunded, fee, commission, application_fee_taken, commission_returned, application_fee_returned, series_id, amount_written_off, customer_id, due_date, debits::text FROM""";

    private static final String SELECT = SELECT_FROM + " payment";

    /** Reads a payment whoever owns it, for the payer, whose only credential is its id. */
    public Uni<Payment> get(Sql sql, PaymentId id) {
        return found(sql, Statement.of(SELECT + " WHERE id = ?", id));
    }

    public Uni<Map<PaymentId, Payment>> byId(Sql sql, List<PaymentId> ids) {
        return all(sql, ids).map(found -> found.stream().collect(Collectors.toMap(Payment::id, Function.identity())));
    }

    public Uni<List<Payment>> all(Sql sql, List<PaymentId> ids) {
        return sql.list(
                Statement.of(SELECT + " WHERE id = ANY (?)", (Object) Statement.column(ids, Function.identity())),
                PaymentRepository::read);
    }

    public Uni<Payment> getOwn(Sql sql, Caller caller, PaymentId id) {
        return sql.first(own(caller).plus("AND id = ?", id), PaymentRepository::read)
                .map(payment -> payment.orElseThrow(() -> caller.accountType() == AccountType.MERCHANT
                        ? Problem.notFound("payment")
                        : new Problem(
                                404,
                                "not_found",
                                "There is no such payment of your own. For a merchant's, send Girolane-Account.")));
    }

    public Uni<Payment> lock(Transaction transaction, PaymentId id) {
        return found(transaction, Statement.of(SELECT + " WHERE id = ? FOR NO KEY UPDATE", id));
    }

    public Uni<List<Payment>> lock(Transaction transaction, List<PaymentId> ids) {
        return transaction.list(
                Statement.of(SELECT + " WHERE id = ANY (?) ORDER BY id FOR NO KEY UPDATE", (Object)
                        Statement.column(ids, Function.identity())),
                PaymentRepository::read);
    }

    /** Those with these references or ids, and the open ones of these series. Whoever locks several does so in the order of their ids. */
    public Uni<List<Payment>> lockAll(
            Transaction transaction,
            Set<CreditorReference> references,
            Set<CollectionAccountId> paidInto,
            List<PaymentId> ids,
            Set<SeriesId> series) {
        return references.isEmpty() && ids.isEmpty() && series.isEmpty()
                ? Steps.just(List.of())
                : transaction.list(
                        Statement.of(SELECT + " WHERE")
                                .plus(
                                        Statement.anyOf(
                                                referringTo(references, paidInto),
                                                Statement.in("id", ids),
                                                Statement.in("series_id", series)
                                                        .plus(
                                                                "AND status IN ('pending', 'processing', 'executed', 'partially_paid', 'failed')")))
                                .plus("ORDER BY id FOR NO KEY UPDATE"),
                        PaymentRepository::read);
    }

    /** The owners of the payments with these references or ids. */
    public Uni<List<AccountId>> accountsWith(
            Sql sql, Set<CreditorReference> references, Set<CollectionAccountId> paidInto, Collection<PaymentId> ids) {
        return sql.list(
                Statement.of("SELECT DISTINCT account_id FROM payment WHERE")
                        .plus(Statement.anyOf(referringTo(references, paidInto), Statement.in("id", ids))),
                row -> new AccountId(row.text("account_id")));
    }

    private static Statement referringTo(Set<CreditorReference> references, Set<CollectionAccountId> paidInto) {
        return Statement.in("transfer_reference", references)
                .plus("AND")
                .plus(Statement.in("collection_account_id || ''", paidInto));
    }

    public Uni<List<Payment>> lockExpiring(Transaction transaction, Instant now, int limit) {
        return transaction.list(Statement.of(SELECT + """
                 WHERE status IN ('pending', 'processing', 'partially_paid') AND expires_at <= ?
                ORDER BY expires_at LIMIT ? FOR NO KEY UPDATE SKIP LOCKED""", now, limit), PaymentRepository::read);
    }

    public Statement updateDetails(Payment payment) {
        return Statement.of(
                "UPDATE payment SET details = ?::text::json WHERE id = ?", Json.write(payment.details()), payment.id());
    }

    public Statement insert(PaymentTerms terms) {
        return insert(List.of(terms));
    }

    public Statement insert(List<PaymentTerms> all) {
        return Rows.of(all)
                .text("id", PaymentTerms::id)
                .text("account_id", PaymentTerms::account)
                .text("mode", PaymentTerms::mode)
                .column("amount", "bigint", terms -> terms.amount().minorUnits())
                .text("currency", terms -> terms.amount().currency())
                .text("reference", PaymentTerms::reference)
                .text("transfer_reference", PaymentTerms::transferReference)
                .text("collection_account_id", PaymentTerms::collectionAccount)
                .column("expires_at", "timestamptz", PaymentTerms::expiresAt)
                .column("created_at", "timestamptz", PaymentTerms::createdAt)
                .json("details", PaymentTerms::details)
                .json("customer", PaymentTerms::customer)
                .text("series_id", PaymentTerms::series)
                .text("customer_id", PaymentTerms::customerId)
                .column("due_date", "date", PaymentTerms::dueDate)
                .text(
                        "reference_key",
                        terms -> terms.details().accountOwner() == null ? null : ReferenceKeys.of(terms.reference()))
                .insertInto("payment");
    }

    Statement update(Collection<Payment> payments) {
        return Rows.of(payments)
                .text("id", Payment::id)
                .text("status", Payment::status)
                .column("version", "bigint", payment -> payment.progress().version())
                .column(
                        "amount_received",
                        "bigint",
                        payment -> payment.funds().received().minorUnits())
                .column(
                        "amount_credited",
                        "bigint",
                        payment -> payment.funds().credited().minorUnits())
                .column(
                        "amount_owed",
                        "bigint",
                        payment -> payment.funds().owed().minorUnits())
                .column(
                        "amount_refunded",
                        "bigint",
                        payment -> payment.funds().refunded().minorUnits())
                .column(
                        "amount_written_off",
                        "bigint",
                        payment -> payment.funds().writtenOff().minorUnits())
                .column("fee", "bigint", charged(FeesTaken::fee))
                .column("commission", "bigint", charged(FeesTaken::commission))
                .column("application_fee_taken", "bigint", charged(FeesTaken::applicationFee))
                .column("commission_returned", "bigint", charged(FeesTaken::commissionReturned))
                .column("application_fee_returned", "bigint", charged(FeesTaken::applicationFeeReturned))
                .column("late", "boolean", payment -> payment.progress().late())
                .text("failure_reason", payment -> payment.progress().failureReason())
                .column("owed_again", "boolean", payment -> payment.isOwedAgain() && payment.isOpenItem())
                .json("attempts", payment -> payment.progress().attempts())
                .json("debits", payment -> payment.debits().isEmpty() ? null : payment.debits())
                .json("payer", payment -> payment.progress().payer())
                .column(
                        "settled_at",
                        "timestamptz",
                        payment -> payment.progress().settledAt())
                .update("payment");
    }

    private static Function<Payment, Long> charged(Function<FeesTaken, Money> part) {
        return payment -> part.apply(payment.funds().charges()).minorUnits();
    }

    private static Statement own(Caller caller) {
        return Statement.of(SELECT + " WHERE account_id = ? AND mode = ?", caller.accountId(), caller.mode());
    }

    private static Uni<Payment> found(Sql sql, Statement select) {
        return sql.first(select, PaymentRepository::read)
                .map(payment -> payment.orElseThrow(() -> Problem.notFound("payment")));
    }

    public static Payment read(Row row) {
        PaymentTerms terms = PaymentTermsBuilder.paymentTerms()
                .id(new PaymentId(row.text("id")))
                .account(new AccountId(row.text("account_id")))
                .mode(row.mode())
                .amount(row.money("amount"))
                .transferReference(new CreditorReference(row.text("transfer_reference")))
                .collectionAccount(new CollectionAccountId(row.text("collection_account_id")))
                .expiresAt(row.instant("expires_at"))
                .createdAt(row.instant("created_at"))
                .details(row.json("details", PaymentDetails.class))
                .reference(row.optionalText("reference"))
                .series(row.optional("series_id", SeriesId::new))
                .customerId(row.optional("customer_id", CustomerId::new))
                .dueDate(row.optionalDate("due_date"))
                .customer(row.optional("customer", json -> Json.read(json, PaymentView.Customer.class)))
                .build();
        Debit[] debits = row.optional("debits", json -> Json.read(json, Debit[].class));
        return new Payment(
                terms,
                new PaymentProgress(
                        row.constant("status", PaymentStatus.class),
                        row.number("version"),
                        new Funds(
                                row.money("amount_received"),
                                row.money("amount_credited"),
                                row.money("amount_owed"),
                                row.money("amount_refunded"),
                                row.money("amount_written_off"),
                                new FeesTaken(
                                        row.money("fee"),
                                        row.money("commission"),
                                        row.money("application_fee_taken"),
                                        row.money("commission_returned"),
                                        row.money("application_fee_returned"))),
                        row.flag("late"),
                        row.optional("failure_reason", name -> Json.constant(FailureReason.class, name)),
                        List.of(row.json("attempts", Attempt[].class)),
                        debits == null ? PaymentProgress.start(terms).debits() : List.of(debits),
                        row.optional("payer", json -> Json.read(json, PaymentView.Payer.class)),
                        row.optionalInstant("settled_at")));
    }
}
