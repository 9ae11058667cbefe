package dev.girolane.sandboxbank.account;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.database.Workers;
import dev.girolane.events.json.Json;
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
            WITH booked AS (UPDATE account SET balance = balance + ?, reserved = reserved - ?, last_entry = last_entry + 1 WHERE iban = ? RETURNING iban, last_entry, currency)
            INSERT INTO entry (iban, number, currency, booking_date, amount, counterparty_name, counterparty_iban, end_to_end_id, remittance, undone)
            SELECT iban, last_entry, currency, ?, ?, ?, ?, ?, ?, ? FROM booked""";
    private static final String TAKE_DUE = """
            DELETE FROM late_entry WHERE id = (SELECT id FROM late_entry WHERE due_at <= ? OR fault_id NOT IN (SELECT id FROM fault) ORDER BY id LIMIT 1 FOR UPDATE SKIP LOCKED)
            RETURNING iban, entry::text""";

    private final Database database;
    private final Faults faults;
    private final Clock clock;

    Bookings(Database database, Faults faults, Clock clock, Workers workers) {
        this.database = database;
        this.faults = faults;
        this.clock = clock;
        workers.add("late bookings", Duration.ofSeconds(1), this::bookOneThatIsDue);
    }

    /** The account must be locked. */
    Uni<Integer> add(Transaction transaction, Iban account, Entry entry) {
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
        return Statement.of(
                BOOK,
                entry.amount(),
                released,
                account,
                LocalDate.now(clock),
                entry.amount(),
                entry.counterpartyName(),
                entry.counterpartyIban(),
                entry.endToEndId(),
                entry.remittance(),
                undoing);
    }

    private static long reservedBy(Entry entry) {
        return Math.max(0, -entry.amount());
    }
}
