package dev.girolane.sandboxbank.payment;

import static java.util.Objects.requireNonNull;

import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.database.Database;
import dev.girolane.database.GroupCommit;
import dev.girolane.database.GroupCommits;
import dev.girolane.database.Rows;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.database.Workers;
import dev.girolane.sandboxbank.account.Transfers;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Moves the money of signed payments when they are due. Most go to one account, so they share its lock and their commit. */
@Singleton
@Startup
final class DuePayments {
    private final Database database;
    private final Transfers transfers;
    private final Quotes quotes;
    private final Clock clock;
    private final GroupCommit<String, BankPayment> runs;

    DuePayments(
            Database database, Transfers transfers, Quotes quotes, Clock clock, GroupCommits groups, Workers workers) {
        this.database = database;
        this.transfers = transfers;
        this.quotes = quotes;
        this.clock = clock;
        this.runs = groups.inTransaction(this::runAll);
        workers.add("payments that are due", Duration.ofSeconds(1), this::runOldest);
    }

    /** One that is not due stays as it is. */
    Uni<BankPayment> run(String id) {
        return runs.submit(id);
    }

    private Uni<Boolean> runOldest() {
        return database.first(
                        Statement.of(
                                "SELECT id FROM payment WHERE state = 'scheduled' AND due_at <= ? ORDER BY due_at LIMIT 1",
                                clock.instant()),
                        row -> row.text("id"))
                .chain(due -> due.map(id -> run(id).replaceWith(true)).orElseGet(() -> Steps.just(false)));
    }

    private Uni<List<BankPayment>> runAll(Transaction transaction, List<String> ids) {
        return transaction
                .list(
                        Statement.of(BankPayments.SELECT + " WHERE id = ANY (?) ORDER BY id FOR UPDATE", (Object)
                                ids.toArray(String[]::new)),
                        BankPayments::read)
                .chain(locked -> book(
                                transaction, locked.stream().filter(this::isDue).toList())
                        .map(ran -> {
                            Map<String, BankPayment> latest = new HashMap<>();
                            Stream.concat(locked.stream(), ran.stream())
                                    .forEach(payment -> latest.put(payment.id(), payment));
                            return ids.stream()
                                    .map(id -> requireNonNull(latest.get(id)))
                                    .toList();
                        }));
    }

    private boolean isDue(BankPayment payment) {
        return payment.state() == BankPayment.State.SCHEDULED
                && !requireNonNull(payment.dueAt()).isAfter(clock.instant());
    }

    private Uni<List<BankPayment>> book(Transaction transaction, List<BankPayment> due) {
        if (due.isEmpty()) {
            return Steps.just(List.of());
        }
        List<Transfers.TransferRequest> orders = new ArrayList<>();
        return Steps.each(
                        due,
                        payment -> quotes.of(transaction, payment.order())
                                .invoke(quote -> orders.add(transfer(payment.order(), quote))))
                .chain(() -> transfers.book(transaction, orders))
                .map(results -> IntStream.range(0, due.size())
                        .mapToObj(i -> due.get(i).ran(results.get(i)))
                        .toList())
                .call(ran -> transaction.execute(Rows.of(ran)
                        .text("id", BankPayment::id)
                        .text("state", BankPayment::state)
                        .column("runs", "integer", BankPayment::runs)
                        .column("due_at", "timestamptz", BankPayment::dueAt)
                        .update("payment")));
    }

    private static Transfers.TransferRequest transfer(PaymentOrder order, Optional<Quotes.Quote> quote) {
        List<Transfers.Leg> legs = order.credits().stream()
                .map(credit -> new Transfers.Leg(
                        quote.map(found -> found.sold().plus(found.fee())).orElse(credit.amount()),
                        quote.map(Quotes.Quote::bought).orElse(credit.amount()),
                        credit.account().iban(),
                        credit.name(),
                        credit.endToEndId(),
                        credit.remittance(),
                        credit.note()))
                .toList();
        return new Transfers.TransferRequest(BankPayments.debtorOf(order), null, legs, false);
    }
}
