package dev.girolane.collections.books.ledger;

import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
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
            FROM ledger_entry entry,
                 LATERAL (SELECT kind, payment_id, outbound_id, booking_date FROM ledger_transaction WHERE id = transaction_id OFFSET 0) posting
            WHERE""";

    private static final String ORDER = "ORDER BY posted_at DESC, transaction_id DESC, line DESC LIMIT ?";
    /** Among many small owners, Postgres expects few entries of a large one too, and would read them all to sort them. */
    private static final Statement IN_INDEX_ORDER = Statement.of("SET LOCAL enable_sort = off");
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

    /**
     * Entries that an index yields in the order of time for each of a few scopes, so that a page reads no more than a page from each.
     *
     * @param scopes a select, whose row the condition knows by the name scope
     * @param condition on {@code entry}
     */
    public record Selection(Statement scopes, Statement condition) {}

    LedgerEntries(Database database) {
        this.database = database;
    }

    public Uni<Page<View>> page(Selection selection, Paging paging) {
        return database.transaction(transaction -> page(transaction, selection, paging));
    }

    /** For the rest of the transaction, Postgres avoids sorting. */
    public Uni<Page<View>> page(Transaction transaction, Selection selection, Paging paging) {
        String after = paging.upperBound();
        if (after.equals("~")) {
            return list(transaction, selection, Statement.of(""), paging.size() + 1)
                    .map(paging::page);
        }
        if (!after.matches("le_\\w+\\d\\d")) {
            throw Problem.invalid("after", "must be the id of the last entry of the page before");
        }
        String posting = "ltx_" + after.substring(3, 3 + SHARED_CHARACTERS);
        int line = Integer.parseInt(after.substring(3 + SHARED_CHARACTERS));
        return transaction
                .first(
                        Statement.of(
                                "SELECT id, posted_at FROM ledger_transaction WHERE id > ? AND id < ? LIMIT 1",
                                posting,
                                posting + "~"),
                        row -> before(row.instant("posted_at"), row.text("id"), line))
                .chain(found -> found.map(before -> list(transaction, selection, before, paging.size() + 1))
                        .orElseGet(() -> Steps.just(List.of())))
                .map(paging::page);
    }

    /** The entries that follow one, or the newest. */
    public Uni<List<View>> after(Selection selection, @Nullable View last, int limit) {
        Statement before = last == null
                ? Statement.of("")
                : before(
                        last.postedAt(),
                        last.transactionId().value(),
                        Integer.parseInt(last.id().substring(3 + SHARED_CHARACTERS)));
        return database.transaction(transaction -> list(transaction, selection, before, limit));
    }

    /** Counts no further than the limit. */
    public Uni<Long> count(Selection selection, int limit) {
        return database.one(
                Statement.of("SELECT count(*) FROM (SELECT FROM (")
                        .plus(selection.scopes())
                        .plus(") scope, LATERAL (SELECT FROM ledger_entry entry WHERE")
                        .plus(selection.condition())
                        .plus("OFFSET 0) found LIMIT ?) counted", limit),
                row -> row.number("count"));
    }

    private static Statement before(Instant time, String transaction, int line) {
        return Statement.of(
                "AND entry.posted_at <= ? AND (entry.posted_at, transaction_id, line) < (?, ?, ?)",
                time,
                time,
                transaction,
                line);
    }

    private static Uni<List<View>> list(Transaction transaction, Selection selection, Statement before, int limit) {
        Statement page = Statement.of("SELECT found.* FROM (")
                .plus(selection.scopes())
                .plus(") scope, LATERAL (" + SELECT)
                .plus(selection.condition())
                .plus(before)
                .plus(ORDER, limit)
                .plus(") found " + ORDER, limit);
        return transaction.execute(IN_INDEX_ORDER).chain(() -> transaction.list(page, LedgerEntries::read));
    }

    private static View read(Row row) {
        String transaction = row.text("transaction_id");
        int line = row.integer("line");
        return ViewBuilder.view()
                .id("le_" + transaction.substring(4, 4 + SHARED_CHARACTERS) + (line < 10 ? "0" : "") + line)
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
