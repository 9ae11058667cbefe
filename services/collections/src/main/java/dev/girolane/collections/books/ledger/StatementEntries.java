package dev.girolane.collections.books.ledger;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.ledger.LedgerAccount;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The entries on the bank's statement that belong to a payment, as they were posted. */
@Singleton
public final class StatementEntries {
    private final Database database;

    @Schema(name = "PaymentStatementEntry")
    public record Booked(
            @Nullable LocalDate bookingDate,
            @Schema(description = "Negative for a debit.") long amount,
            Currency currency,
            @Schema(description = "A refund's.") @Nullable OutboundId outboundId,

            @Schema(description = "Whether it came out of suspense, or went back there.")
            boolean assigned,

            @Schema(description = "Whether it is the bank's charge for a direct debit that came back.")
            boolean charge,

            Instant postedAt) {}

    StatementEntries(Database database) {
        this.database = database;
    }

    /** Newest first. */
    public Uni<List<Booked>> of(PaymentId payment) {
        return database.list(
                Statement.of("""
                        SELECT booking_date, sum(amount)::bigint AS amount, posting.currency, outbound_id, account, posting.posted_at, false AS charge
                        FROM ledger_transaction posting JOIN ledger_entry ON transaction_id = id
                        WHERE payment_id = ? AND account IN ('bank', 'suspense')
                        GROUP BY id, account
                        UNION ALL
                        SELECT (entry ->> 'booking_date')::date, (entry -> 'amount' ->> 'minor_units')::bigint, entry -> 'amount' ->> 'currency',
                               NULL, 'bank', created_at, true
                        FROM unmatched_entry WHERE assignment ->> 'charge_for_payment_id' = ? AND status = 'assigned'
                        ORDER BY posted_at DESC LIMIT 1000""", payment, payment),
                row -> new Booked(
                        row.optionalDate("booking_date"),
                        row.number("amount"),
                        row.currency(),
                        row.optional("outbound_id", OutboundId::new),
                        row.constant("account", LedgerAccount.class) == LedgerAccount.SUSPENSE,
                        row.flag("charge"),
                        row.instant("posted_at")));
    }
}
