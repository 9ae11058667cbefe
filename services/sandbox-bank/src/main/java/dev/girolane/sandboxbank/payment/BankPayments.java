package dev.girolane.sandboxbank.payment;

import static java.util.Objects.requireNonNull;

import dev.girolane.bank.Malformed;
import dev.girolane.bank.order.AccountNumber;
import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.database.Database;
import dev.girolane.database.GroupCommit;
import dev.girolane.database.GroupCommits;
import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.json.Json;
import dev.girolane.money.Iban;
import dev.girolane.sandboxbank.account.Account;
import dev.girolane.sandboxbank.account.Accounts;
import dev.girolane.sandboxbank.fault.Fault;
import dev.girolane.sandboxbank.fault.Faults;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Takes payments in and has them signed. Every change is made under the payment's lock. */
@Singleton
public final class BankPayments {
    private static final String COLUMNS = "id, tenant, terms::text, state, unsigned, signers, runs, due_at";
    static final String SELECT = "SELECT " + COLUMNS + " FROM payment";

    private final Database database;
    private final Accounts accounts;
    private final DuePayments due;
    private final Quotes quotes;
    private final Faults faults;
    private final Clock clock;
    private final GroupCommit<String, Optional<BankPayment>> reads;

    BankPayments(
            Database database,
            Accounts accounts,
            DuePayments due,
            Quotes quotes,
            Faults faults,
            Clock clock,
            GroupCommits groups) {
        this.database = database;
        this.accounts = accounts;
        this.due = due;
        this.quotes = quotes;
        this.faults = faults;
        this.clock = clock;
        this.reads = groups.reading(ids -> all(database, ids), BankPayment::id);
    }

    /**
     * A request id that was seen before gives the payment that it made then.
     *
     * @param owner with no tenant, the merchant from whose own collection account the platform sends
     */
    public Uni<BankPayment> receive(
            String requestId,
            @Nullable AccountId tenant,
            @Nullable AccountId owner,
            PaymentOrder order,
            boolean alwaysSigned) {
        return withDebtorsIban(tenant, order)
                .call(named -> checkDebtor(tenant, owner, named))
                .chain(named -> take(requestId, tenant, named, alwaysSigned));
    }

    public Uni<Integer> lapseIfOld(String id) {
        return database.execute(Statement.of(
                "UPDATE payment SET state = 'declined' WHERE id = ? AND state = 'received' AND created_at < ?",
                id,
                clock.instant().minus(Duration.ofMinutes(15))));
    }

    /** A national account number is the part of the IBAN after its check digits. */
    private Uni<PaymentOrder> withDebtorsIban(@Nullable AccountId tenant, PaymentOrder order) {
        AccountNumber debtor = order.debtor();
        return tenant == null || debtor == null || debtor.form() != AccountNumber.Form.BBAN
                ? Steps.just(order)
                : accounts.allOf(database, tenant)
                        .map(own -> own.stream()
                                .filter(account ->
                                        account.iban().value().substring(4).equals(debtor.value()))
                                .findFirst()
                                .map(account -> order.from(account.iban()))
                                .orElseThrow(() -> new Malformed(
                                        "debtorAccount.bban",
                                        "must be the IBAN of one of your accounts without its first four characters")));
    }

    private Uni<BankPayment> take(
            String requestId, @Nullable AccountId tenant, PaymentOrder order, boolean alwaysSigned) {
        return quotes.of(database, order)
                .invoke(quote -> Malformed.unless(
                        order.quoteId() == null
                                || quote.filter(found -> found.sold().equals(order.total()))
                                        .isPresent(),
                        "FX-Quote-Id",
                        "must be a quote for this amount"))
                .chain(() -> tenant != null || alwaysSigned
                        ? Steps.just(false)
                        : faults.onAccount(database, Fault.Kind.SIGNATURE, debtorOf(order))
                                .map(Optional::isEmpty))
                .chain(unsigned -> database.one(
                        Statement.of(
                                        """
                        INSERT INTO payment (id, request_id, tenant, terms, state, unsigned, created_at) VALUES (?, ?, ?, ?::text::jsonb, 'received', ?, ?)
                        ON CONFLICT (request_id) DO UPDATE SET request_id = excluded.request_id""",
                                        UUID.randomUUID().toString(),
                                        requestId,
                                        tenant,
                                        Json.write(order),
                                        unsigned,
                                        clock.instant())
                                .plus("RETURNING " + COLUMNS),
                        BankPayments::read));
    }

    public Uni<BankPayment> get(String id) {
        return reads.submit(id)
                .map(found ->
                        found.orElseThrow(() -> new Problem(404, "RESOURCE_UNKNOWN", "There is no such payment.")));
    }

    public Uni<List<BankPayment>> all(Sql sql, List<String> ids) {
        return sql.list(
                Statement.of(SELECT + " WHERE id = ANY (?) ORDER BY id", (Object) ids.toArray(String[]::new)),
                BankPayments::read);
    }

    /** The accounts that it may be paid from. */
    public Uni<List<Account>> debtors(Sql sql, BankPayment payment) {
        PaymentOrder order = payment.order();
        return order.debtor() != null
                ? accounts.find(sql, debtorOf(order))
                        .map(found -> found.stream().toList())
                : accounts.ofPayer(
                        sql, requireNonNull(payment.tenant()), order.total().currency());
    }

    /** Null where the debtor is not known yet, or the payment is over. */
    public Uni<Optional<Boolean>> fundsAvailable(BankPayment payment) {
        if (payment.state() == BankPayment.State.NO_FUNDS) {
            return Steps.just(Optional.of(false));
        }
        return !payment.state().isOpen() || payment.order().debtor() == null
                ? Steps.just(Optional.empty())
                : accounts.find(database, debtorOf(payment.order()))
                        .map(found -> found.map(
                                account -> account.covers(payment.order().total())));
    }

    /** Once this has committed, {@link #runIfDue} moves the money. */
    public Uni<BankPayment> sign(Transaction transaction, String id, Predicate<Account> chosen, String signer) {
        Instant now = clock.instant();
        return change(
                transaction,
                id,
                payment -> !payment.state().awaitsSignature()
                        ? Steps.just(payment)
                        : quotes.of(transaction, payment.order())
                                .chain(quote -> quote.filter(found -> now.isAfter(found.validTo()))
                                                .isPresent()
                                        ? Steps.just(payment.in(BankPayment.State.DECLINED))
                                        : debtors(transaction, payment)
                                                .map(own -> payment.signed(pick(payment, own, chosen), signer, now))));
    }

    /** Ends one that nobody has finished signing. */
    public Uni<BankPayment> endUnsigned(Transaction transaction, String id, BankPayment.State end) {
        return change(
                transaction, id, payment -> Steps.just(payment.state().awaitsSignature() ? payment.in(end) : payment));
    }

    public Uni<BankPayment> cancel(String id) {
        return get(id).chain(() -> runIfDue(id))
                .chain(() -> database.transaction(transaction -> cancel(transaction, id)));
    }

    public Uni<BankPayment> cancel(Transaction transaction, String id) {
        return change(
                transaction,
                id,
                payment -> Steps.just(payment.state().isOpen() ? payment.in(BankPayment.State.CANCELLED) : payment));
    }

    /** Under the fault {@code signature}, what a tenant's payer has signed is cancelled only with another signature. */
    public Uni<Boolean> wantsCancellationSigned(BankPayment payment) {
        return payment.tenant() == null || payment.state() != BankPayment.State.SCHEDULED
                ? Steps.just(false)
                : faults.onAccount(database, Fault.Kind.SIGNATURE, debtorOf(payment.order()))
                        .map(Optional::isPresent);
    }

    public Uni<BankPayment> runIfDue(String id) {
        return due.run(id);
    }

    /** A tenant pays only from its own accounts, and the platform only from those of the owner that it names, or else the operator's. */
    private Uni<Void> checkDebtor(@Nullable AccountId tenant, @Nullable AccountId owner, PaymentOrder order) {
        if (order.debtor() == null && tenant != null) {
            return Steps.done();
        }
        Iban creditor = order.first().account().iban();
        return accounts.find(database, debtorOf(order))
                .invoke(found -> Malformed.unless(
                        found.filter(account -> account.isUsableBy(tenant, owner)
                                        && account.holds(order.total().currency()))
                                .isPresent(),
                        "debtorAccount",
                        "must be an account in " + order.total().currency()
                                + " that you opened with POST /v1/sandbox/bank-accounts"))
                .chain(debtor -> !order.ownAccount()
                        ? Steps.done()
                        : (creditor == null
                                        ? Steps.just(Optional.<Account>empty())
                                        : accounts.usable(database, tenant, creditor))
                                .invoke(other -> Malformed.unless(
                                        other.map(Account::holder).equals(debtor.map(Account::holder)),
                                        "creditorAccount",
                                        "must be the debtor's own account at this bank"))
                                .replaceWithVoid());
    }

    private static Account pick(BankPayment payment, List<Account> own, Predicate<Account> chosen) {
        return own.stream()
                .filter(payment.order().debtor() != null ? account -> true : chosen)
                .findFirst()
                .orElseThrow(() -> Problem.invalid("account", "must be one of your accounts"));
    }

    static Iban debtorOf(PaymentOrder order) {
        return Malformed.required(
                "debtorAccount.iban",
                order.debtor() == null ? null : order.debtor().iban());
    }

    private static Uni<BankPayment> change(
            Transaction transaction, String id, Function<BankPayment, Uni<BankPayment>> rule) {
        return transaction
                .one(Statement.of(SELECT + " WHERE id = ? FOR UPDATE", id), BankPayments::read)
                .chain(before -> rule.apply(before)
                        .call(after -> after.equals(before)
                                ? Steps.done()
                                : transaction.execute(Statement.of(
                                        "UPDATE payment SET terms = ?::text::jsonb, state = ?, signers = ?, runs = ?, due_at = ? WHERE id = ?",
                                        Json.write(after.order()),
                                        after.state(),
                                        after.signers().toArray(String[]::new),
                                        after.runs(),
                                        after.dueAt(),
                                        id))));
    }

    static BankPayment read(Row row) {
        return new BankPayment(
                row.text("id"),
                row.optional("tenant", AccountId::new),
                row.json("terms", PaymentOrder.class),
                row.constant("state", BankPayment.State.class),
                row.flag("unsigned"),
                row.texts("signers"),
                row.integer("runs"),
                row.optionalInstant("due_at"));
    }
}
