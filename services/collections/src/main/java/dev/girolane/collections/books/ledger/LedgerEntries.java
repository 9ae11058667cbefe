package dev.girolane.collections.books.ledger;

import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.model.id.LedgerTransactionId;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.ledger.Purpose;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** Reads single entries of the ledger, newest first. */
@Singleton
public final class LedgerEntries {
    private static final String SELECT = """
            SELECT transaction_id, line, kind, account, owner, amount, purpose, entry.currency, payment_id, outbound_id, booking_date, entry.posted_at
            FROM ledger_entry entry JOIN ledger_transaction ON id = transaction_id WHERE""";
    private static final String ORDER = "ORDER BY entry.posted_at DESC, transaction_id DESC, line DESC LIMIT ?";
    /** An entry's id is its transaction's, with the line in place of the last two characters. */
    private static final int SHARED_CHARACTERS = 29;

    private final Database database;

    @Schema(name = "LedgerEntry")
    @Builder(style = BuilderStyle.STAGED)
    public record View(
            String id,
            LedgerTransactionId transactionId,
            String kind,
            Purpose purpose,
            LedgerAccount ledgerAccount,
            String owner,

            @Schema(description = "A debit is positive, a credit negative.")
            long amount,

            @Schema(description = "The amount as its owner sees it: what a balance gained.")
            long net,

            Currency currency,
            @Nullable PaymentId paymentId,

            @Schema(description = "A refund's or a payout's.") @Nullable
            OutboundId outboundId,

            @Nullable LocalDate bookingDate,
            Instant postedAt) {}

    LedgerEntries(Database database) {
        this.database = database;
    }

    /** @param condition on {@code entry}, which is joined with its transaction */
    public Uni<Page<View>> page(Statement condition, Paging paging) {
        Statement select = Statement.of(SELECT).plus(condition);
        String after = paging.upperBound();
        if (!after.equals("~")) {
            if (!after.matches("le_\\w+\\d\\d")) {
                throw Problem.invalid("after", "must be the id of the last entry of the page before");
            }
            String transaction = "ltx_" + after.substring(3, 3 + SHARED_CHARACTERS);
            select = select.plus(
                    """
                    AND (entry.posted_at, transaction_id, line) <
                        (SELECT posted_at, id, ?::integer FROM ledger_transaction WHERE id > ? AND id < ? LIMIT 1)""", Integer.parseInt(after.substring(3 + SHARED_CHARACTERS)), transaction, transaction + "~");
        }
        return database.list(select.plus(ORDER, paging.size() + 1), LedgerEntries::read)
                .map(paging::page);
    }

    public Uni<List<View>> list(Statement condition, int limit) {
        return database.list(Statement.of(SELECT).plus(condition).plus(ORDER, limit), LedgerEntries::read);
    }

    private static View read(Row row) {
        String transaction = row.text("transaction_id");
        return ViewBuilder.view()
                .id("le_" + transaction.substring(4, 4 + SHARED_CHARACTERS) + "%02d".formatted(row.integer("line")))
                .transactionId(new LedgerTransactionId(transaction))
                .kind(row.text("kind"))
                .purpose(row.constant("purpose", Purpose.class))
                .ledgerAccount(row.constant("account", LedgerAccount.class))
                .owner(row.text("owner"))
                .amount(row.number("amount"))
                .net(-row.number("amount"))
                .currency(row.currency())
                .postedAt(row.instant("posted_at"))
                .paymentId(row.optional("payment_id", PaymentId::new))
                .outboundId(row.optional("outbound_id", OutboundId::new))
                .bookingDate(row.optionalDate("booking_date"))
                .build();
    }
}
