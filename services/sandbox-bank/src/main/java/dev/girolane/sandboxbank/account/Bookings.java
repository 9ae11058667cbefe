package dev.girolane.sandboxbank.account;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.database.Workers;
import dev.girolane.model.json.Json;
import dev.girolane.money.Iban;
import dev.girolane.sandboxbank.fault.Fault;
import dev.girolane.sandboxbank.fault.Faults;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;

/** Puts entries on statements: at once, or under a fault some time after the money has moved. */
@Singleton
@Startup
public final class Bookings {
    // The account's row lock makes entry numbers follow the order of commits, so a reader never skips one.
    private static final String BOOK = """
            WITH given AS (
                SELECT * FROM unnest(?::text[], ?::text[]::bigint[], ?::text[], ?::text[], ?::text[], ?::text[], ?::text[], ?::text[])
                    WITH ORDINALITY AS given (iban, amount, counterparty_name, counterparty_iban, end_to_end_id, remittance, code, debit, place)),
            booked AS (
                UPDATE account SET balance = balance + own.amount, reserved = reserved - ?, last_entry = last_entry + own.entries
                FROM (SELECT iban, sum(amount) AS amount, count(*) AS entries FROM given GROUP BY iban) own
                WHERE account.iban = own.iban AND account.iban = ANY (?) RETURNING account.iban, last_entry - own.entries AS earlier, currency)
            INSERT INTO entry (iban, number, currency, booking_date, amount, counterparty_name, counterparty_iban, end_to_end_id, remittance, bank_transaction_code, debit, undone)
            SELECT booked.iban, earlier + row_number() OVER (PARTITION BY booked.iban ORDER BY place), currency, ?, amount,
                   counterparty_name, counterparty_iban, end_to_end_id, remittance, code, debit::jsonb, ?
            FROM given JOIN booked ON booked.iban = given.iban""";

    private static final String TAKE_DUE = """
            DELETE FROM late_entry WHERE id = (SELECT id FROM late_entry WHERE due_at <= ? OR fault_id NOT IN (SELECT id FROM fault) ORDER BY id LIMIT 1 FOR UPDATE SKIP LOCKED)
            RETURNING iban, entry::text""";

    private final Database database;
    private final Faults faults;
    private final Clock clock;

    public record Booking(Iban account, Entry entry) {}

    Bookings(Database database, Faults faults, Clock clock, Workers workers) {
        this.database = database;
        this.faults = faults;
        this.clock = clock;
        workers.add("late bookings", Duration.ofSeconds(1), this::bookOneThatIsDue);
    }

    /** The accounts must be locked. */
    public Uni<Void> add(Transaction transaction, List<Booking> all) {
        return all.isEmpty()
                ? Steps.done()
                : faults.anyInForce(transaction)
                        .chain(any -> any
                                ? Steps.each(all, one -> addPerhapsLate(transaction, one.account(), one.entry()))
                                : transaction.execute(book(all, 0, false)).replaceWithVoid());
    }

    private Uni<Integer> addPerhapsLate(Transaction transaction, Iban account, Entry entry) {
        return faults.onAccount(transaction, Fault.Kind.LATE_BOOKING, account)
                .chain(late -> transaction.execute(late.map(fault -> Statement.together(List.of(
                                Statement.of(
                                        "UPDATE account SET reserved = reserved + ? WHERE iban = ?",
                                        reservedBy(entry),
                                        account),
                                Statement.of(
                                        "INSERT INTO late_entry (iban, entry, fault_id, due_at) VALUES (?, ?::text::jsonb, ?, ?)",
                                        account,
                                        Json.write(entry),
                                        fault.id(),
                                        clock.instant().plusMillis(fault.delayMs())))))
                        .orElseGet(() -> book(account, entry, 0, false))));
    }

    /** A return or a reversal, which cannot itself be undone. */
    Uni<Integer> addUndoing(Transaction transaction, Iban account, Entry entry) {
        return transaction.execute(book(account, entry, 0, true));
    }

    public Uni<List<Entry>> pending(Iban account) {
        return database.list(
                Statement.of("SELECT entry::text FROM late_entry WHERE iban = ? ORDER BY id LIMIT 500", account),
                row -> row.json("entry", Entry.class));
    }

    private Uni<Boolean> bookOneThatIsDue() {
        return database.transaction(transaction -> transaction
                .first(Statement.of(TAKE_DUE, clock.instant()), row -> {
                    Entry entry = row.json("entry", Entry.class);
                    return book(new Iban(row.text("iban")), entry, reservedBy(entry), false);
                })
                .chain(due -> due.map(write -> transaction.execute(write).replaceWith(true))
                        .orElseGet(() -> Steps.just(false))));
    }

    private Statement book(Iban account, Entry entry, long released, boolean undoing) {
        return book(List.of(new Booking(account, entry)), released, undoing);
    }

    /** @param released from the reserve of each of the accounts */
    private Statement book(List<Booking> all, long released, boolean undoing) {
        String[] accounts = Statement.column(all, Booking::account);
        List<Entry> entries = all.stream().map(Booking::entry).toList();
        return Statement.of(
                BOOK,
                accounts,
                Statement.column(entries, Entry::amount),
                Statement.column(entries, Entry::counterpartyName),
                Statement.column(entries, Entry::counterpartyIban),
                Statement.column(entries, Entry::endToEndId),
                Statement.column(entries, Entry::remittance),
                Statement.column(entries, Entry::bankTransactionCode),
                Statement.column(entries, entry -> entry.debit() == null ? null : Json.write(entry.debit())),
                released,
                accounts,
                LocalDate.now(clock),
                undoing);
    }

    private static long reservedBy(Entry entry) {
        return Math.max(0, -entry.amount());
    }
}
