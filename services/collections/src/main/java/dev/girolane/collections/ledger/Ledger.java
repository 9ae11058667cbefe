package dev.girolane.collections.ledger;

import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.events.Mode;
import dev.girolane.events.Topic;
import dev.girolane.events.id.AccountId;
import dev.girolane.events.ledger.LedgerTransactionView;
import dev.girolane.events.ledger.LedgerTransactionView.Entry;
import dev.girolane.messaging.Fact;
import dev.girolane.messaging.Outbox;
import dev.girolane.web.caller.Caller;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Stores postings, each with its event, and reads balances. A balance is a sum, so no row is ever contended. */
@Singleton
public final class Ledger {
    private final Outbox outbox;
    private final Clock clock;

    /** What an account has in one currency. */
    public record Balance(
            Currency currency,
            long available,

            @Schema(description = "Received for payments that are not yet paid in full.")
            long held) {}

    Ledger(Outbox outbox, Clock clock) {
        this.outbox = outbox;
        this.clock = clock;
    }

    /** @param account whose business it is, if anyone's but the platform's */
    public Uni<Void> post(
            Transaction transaction, Mode mode, @Nullable AccountId account, String traceparent, Posting posting) {
        LedgerTransactionView view = posting.at(clock.instant());
        List<Entry> entries = view.entries();
        return entries.isEmpty()
                ? Steps.done()
                : outbox.write(
                        transaction,
                        List.of(
                                Statement.of(
                                        "INSERT INTO ledger_transaction (id, mode, currency, kind, payment_id, booking_date, posted_at) VALUES (?, ?, ?, ?, ?, ?, ?)",
                                        view.id(),
                                        mode,
                                        view.currency(),
                                        view.kind(),
                                        view.paymentId(),
                                        view.bookingDate(),
                                        view.postedAt()),
                                Statement.of(
                                        """
                        INSERT INTO ledger_entry (transaction_id, mode, currency, posted_at, line, account, owner, amount)
                        SELECT ?, ?, ?, ?, line, account, owner, amount::bigint
                        FROM unnest(?::text[], ?::text[], ?::text[]) WITH ORDINALITY AS entry (account, owner, amount, line)""",
                                        view.id(),
                                        mode,
                                        view.currency(),
                                        view.postedAt(),
                                        Statement.column(entries, Entry::account),
                                        Statement.column(entries, Entry::owner),
                                        Statement.column(entries, Entry::amount)),
                                outbox.insert(new Fact(
                                        Topic.LEDGER,
                                        "ledger_transaction.created",
                                        mode,
                                        account,
                                        view.id().value(),
                                        traceparent,
                                        view))));
    }

    Uni<List<Balance>> balances(Sql sql, Caller caller, @Nullable Instant asOf) {
        return sql.list(
                Statement.of("""
                SELECT currency, coalesce(-sum(amount) FILTER (WHERE account = 'available'), 0)::bigint AS available,
                    coalesce(-sum(amount) FILTER (WHERE account = 'held'), 0)::bigint AS held
                FROM ledger_entry WHERE owner = ? AND mode = ?""", caller.accountId(), caller.mode())
                        .plusIfGiven("AND posted_at <= ?", asOf)
                        .plus("GROUP BY currency ORDER BY currency"),
                row -> new Balance(row.currency(), row.number("available"), row.number("held")));
    }
}
