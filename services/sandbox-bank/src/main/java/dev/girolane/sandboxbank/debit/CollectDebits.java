package dev.girolane.sandboxbank.debit;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.database.Worker;
import dev.girolane.database.Workers;
import dev.girolane.model.debit.SandboxDebits;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import dev.girolane.sandboxbank.account.Account;
import dev.girolane.sandboxbank.account.Bookings;
import dev.girolane.sandboxbank.account.Transfers;
import dev.girolane.web.problem.Problem;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Moves the money of direct debits: on their day or on request, and back again. Debits are locked before accounts. */
@Singleton
@Startup
final class CollectDebits {
    private static final String NEXT_DUE = """
            (creditor_iban, message_id, block_id) = (
                SELECT creditor_iban, message_id, block_id FROM direct_debit WHERE state = 'waiting' AND due_day <= ? ORDER BY due_day LIMIT 1)""";

    private final Database database;
    private final Transfers transfers;
    private final Bookings bookings;
    private final Clock clock;
    private final Worker worker;

    CollectDebits(Database database, Transfers transfers, Bookings bookings, Workers workers, Clock clock) {
        this.database = database;
        this.transfers = transfers;
        this.bookings = bookings;
        this.clock = clock;
        this.worker = workers.add("direct debits that are due", Duration.ofSeconds(10), this::collectNextBlock);
    }

    void wake() {
        worker.wake();
    }

    /** Collects what still waits of a file, whatever its day. */
    Uni<Void> wholeFile(Transaction transaction, Iban creditor, String messageId) {
        return lockWaiting(transaction, Statement.of("creditor_iban = ? AND message_id = ?", creditor, messageId))
                .chain(waiting -> collect(transaction, waiting, null))
                .replaceWithVoid();
    }

    /** Takes a locked debit to an outcome, through whatever comes before that. One that is there already stays as it is. */
    Uni<DirectDebit> decide(Transaction transaction, DirectDebit debit, SandboxDebits.Decision decision) {
        SandboxDebits.Outcome outcome = decision.outcome();
        if (debit.state() == DirectDebit.State.WAITING) {
            if (outcome == SandboxDebits.Outcome.REJECT) {
                DirectDebit rejected =
                        debit.ended(DirectDebit.State.REJECTED, requireNonNullElse(decision.reasonCode(), "MS03"));
                return transaction.execute(DirectDebit.save(List.of(rejected))).replaceWith(rejected);
            }
            return collect(transaction, List.of(debit), SandboxDebits.Booking.SINGLE)
                    .chain(done -> decide(transaction, done.get(0), decision));
        }
        if (outcome == SandboxDebits.Outcome.REJECT && debit.state() != DirectDebit.State.REJECTED) {
            throw Problem.conflict(
                    "already_collected", "The bank has booked this debit, so it can only be returned or refunded.");
        }
        return debit.state() == DirectDebit.State.COLLECTED && outcome != SandboxDebits.Outcome.COLLECT
                ? takeBack(transaction, debit, decision)
                : Steps.just(debit);
    }

    private Uni<DirectDebit> takeBack(Transaction transaction, DirectDebit debit, SandboxDebits.Decision decision) {
        String usual = decision.outcome() == SandboxDebits.Outcome.REFUND ? "MD06" : Debtors.NO_FUNDS;
        DirectDebit returned =
                debit.ended(DirectDebit.State.RETURNED, requireNonNullElse(decision.reasonCode(), usual));
        return lockAccounts(transaction, List.of(debit))
                .chain(accounts -> {
                    DebitEntries entries =
                            new DebitEntries(requireNonNull(accounts.get(debit.creditor())), LocalDate.now(clock));
                    Bookings.Booking taken = entries.takenBack(returned, decision.charge());
                    return bookings.add(
                            transaction,
                            accounts.containsKey(debit.terms().debtor())
                                    ? List.of(taken, entries.givenBack(returned))
                                    : List.of(taken));
                })
                .chain(() -> transaction.execute(DirectDebit.save(List.of(returned))))
                .replaceWith(returned);
    }

    private Uni<Boolean> collectNextBlock() {
        return database.transaction(
                transaction -> lockWaiting(transaction, Statement.of(NEXT_DUE, LocalDate.now(clock)))
                        .chain(due -> collect(transaction, due, null))
                        .map(done -> !done.isEmpty()));
    }

    /** @param booking in place of the one that their file asked for */
    private Uni<List<DirectDebit>> collect(
            Transaction transaction, List<DirectDebit> debits, SandboxDebits.@Nullable Booking booking) {
        if (debits.isEmpty()) {
            return Steps.just(debits);
        }
        List<Bookings.Booking> booked = new ArrayList<>();
        return lockAccounts(transaction, debits)
                .chain(accounts -> Debtors.withRefusals(transaction, accounts))
                .map(debtors -> settle(debits, debtors, booking, booked))
                .call(() -> bookings.add(transaction, booked))
                .call(done -> transaction.execute(DirectDebit.save(done)));
    }

    /** As at a real bank, the creditor is credited with all, and what a payer's bank does not pay then comes back as a return. */
    private List<DirectDebit> settle(
            List<DirectDebit> debits,
            Debtors debtors,
            SandboxDebits.@Nullable Booking booking,
            List<Bookings.Booking> booked) {
        Map<Iban, Account> accounts = new HashMap<>(debtors.accounts());
        DebitEntries entries =
                new DebitEntries(requireNonNull(accounts.get(debits.get(0).creditor())), LocalDate.now(clock));
        debits.stream()
                .collect(Collectors.groupingBy(DirectDebit::block, LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(block -> booked.addAll(entries.credits(
                        block, requireNonNullElse(booking, block.get(0).booking()))));
        List<DirectDebit> done = new ArrayList<>();
        for (DirectDebit waiting : debits) {
            DirectDebit debit = waiting.collected(entries.today());
            Account payer = accounts.get(debit.terms().debtor());
            String reason =
                    payer == null ? null : debtors.returnOf(payer, debit.terms().amount());
            if (reason != null) {
                debit = debit.ended(DirectDebit.State.RETURNED, reason);
                booked.add(entries.takenBack(debit, 0));
            } else if (payer != null) {
                accounts.put(
                        payer.iban(),
                        payer.less(new Money(
                                debit.terms().amount(), payer.balance().currency())));
                booked.add(entries.paid(debit));
            }
            done.add(debit);
        }
        return done;
    }

    private Uni<Map<Iban, Account>> lockAccounts(Transaction transaction, List<DirectDebit> debits) {
        return transfers.lock(
                transaction,
                debits.stream()
                        .flatMap(debit ->
                                Stream.of(debit.creditor(), debit.terms().debtor())));
    }

    private static Uni<List<DirectDebit>> lockWaiting(Transaction transaction, Statement which) {
        return transaction.list(
                Statement.of(DirectDebit.SELECT).plus(which).plus("AND state = 'waiting' ORDER BY id FOR UPDATE"),
                DirectDebit::read);
    }
}
