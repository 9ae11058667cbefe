package dev.girolane.sandboxbank.payment;

import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.events.id.AccountId;
import dev.girolane.events.id.Ids;
import dev.girolane.money.Iban;
import dev.girolane.sandboxbank.account.Account;
import dev.girolane.sandboxbank.account.Accounts;
import dev.girolane.sandboxbank.account.Transfers;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Predicate;

/** Takes payments in and decides them. A payment is decided once; any later decision changes nothing. */
@Singleton
public final class BankPayments {
    private final Database database;
    private final Accounts accounts;
    private final Transfers transfers;
    private final Clock clock;

    BankPayments(Database database, Accounts accounts, Transfers transfers, Clock clock) {
        this.database = database;
        this.accounts = accounts;
        this.transfers = transfers;
        this.clock = clock;
    }

    /** A request id that was seen before gives the payment that it made then. */
    public Uni<BankPayment> receive(UUID requestId, BankPayment.Terms terms) {
        Instant now = clock.instant();
        return database.one(
                Statement.of(
                        """
                INSERT INTO payment (id, request_id, approval_token, session, tenant, amount, currency, creditor_iban, creditor_name,
                    end_to_end_id, remittance, return_url, state, created_at)
                VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, 'received', ?)
                ON CONFLICT (request_id) DO UPDATE SET request_id = excluded.request_id RETURNING *""",
                        Ids.next("bp", now),
                        requestId.toString(),
                        Ids.secret(),
                        Ids.secret(),
                        terms.tenant(),
                        terms.amount().minorUnits(),
                        terms.amount().currency(),
                        terms.creditorIban(),
                        terms.creditorName(),
                        terms.endToEndId(),
                        terms.remittance(),
                        terms.returnUrl(),
                        now),
                BankPayments::read);
    }

    public Uni<Optional<BankPayment>> find(String id) {
        return database.first(Statement.of("SELECT * FROM payment WHERE id = ?", id), BankPayments::read);
    }

    Uni<BankPayment> byToken(String token) {
        return database.first(Statement.of("SELECT * FROM payment WHERE approval_token = ?", token), BankPayments::read)
                .map(found ->
                        found.orElseThrow(() -> new Problem(404, "not_found", "The bank knows no such payment.")));
    }

    Uni<List<Account>> payersAccounts(BankPayment payment) {
        return accounts.ofPayer(
                database, payment.terms().tenant(), payment.terms().amount().currency());
    }

    Uni<BankPayment> approve(BankPayment payment, Predicate<Account> chosen) {
        return payersAccounts(payment)
                .map(own -> own.stream()
                        .filter(chosen)
                        .findFirst()
                        .orElseThrow(() -> Problem.invalid("account", "must be one of your accounts")))
                .chain(debtor -> decide(payment, transaction -> book(transaction, payment.terms(), debtor)));
    }

    Uni<BankPayment> decline(BankPayment payment) {
        return decide(payment, transaction -> Steps.just(BankPayment.State.DECLINED));
    }

    public Uni<BankPayment> cancel(BankPayment payment) {
        return decide(payment, transaction -> Steps.just(BankPayment.State.CANCELLED));
    }

    private Uni<BankPayment> decide(BankPayment payment, Function<Transaction, Uni<BankPayment.State>> decision) {
        return database.transaction(transaction -> transaction
                .one(Statement.of("SELECT * FROM payment WHERE id = ? FOR UPDATE", payment.id()), BankPayments::read)
                .chain(locked -> locked.state() != BankPayment.State.RECEIVED
                        ? Steps.just(locked)
                        : decision.apply(transaction)
                                .call(state -> transaction.execute(
                                        Statement.of("UPDATE payment SET state = ? WHERE id = ?", state, locked.id())))
                                .map(locked::in)));
    }

    private Uni<BankPayment.State> book(Transaction transaction, BankPayment.Terms terms, Account debtor) {
        Transfers.Order order = new Transfers.Order(
                debtor.iban(), null, terms.creditorIban(), terms.amount(), terms.endToEndId(), terms.remittance());
        return transfers.book(transaction, order).map(result -> switch (result) {
            case BOOKED -> BankPayment.State.BOOKED;
            case NO_FUNDS -> BankPayment.State.NO_FUNDS;
            case DECLINED, NO_SUCH_CREDITOR -> BankPayment.State.DECLINED;
        });
    }

    private static BankPayment read(Row row) {
        BankPayment.Terms terms = new BankPayment.Terms(
                new AccountId(row.text("tenant")),
                row.money("amount"),
                new Iban(row.text("creditor_iban")),
                row.text("creditor_name"),
                row.optionalText("end_to_end_id"),
                row.text("remittance"),
                URI.create(row.text("return_url")));
        return new BankPayment(
                row.text("id"),
                row.text("approval_token"),
                row.text("session"),
                terms,
                row.constant("state", BankPayment.State.class));
    }
}
