package dev.girolane.collections.debit;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Transaction;
import dev.girolane.model.debit.DebitScheme;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.PaymentId;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** Finds the debits that wait for a batch. */
@Singleton
public final class DueDebits {
    /**
     * On the operator's account, a merchant that is suspended or whose leave has been taken back has none collected. Nor is a payer debited again while the
     * money of an earlier try is in suspense.
     */
    private static final String WAITING = """
            status = 'scheduled' AND collection_account_id = ? AND (
                (SELECT account_id IS NOT NULL FROM collection_account WHERE id = ?) OR coalesce(
                    (SELECT on_operator_account FROM debit_settings WHERE (account_id, mode) = (debit.account_id, debit.mode)), mode = 'sandbox')
                AND NOT EXISTS (SELECT FROM account_terms WHERE account_id = debit.account_id AND terms ->> 'suspended' = 'true'))
            AND (number = 1 OR NOT EXISTS (
                SELECT FROM unmatched_entry credit WHERE credit.collection_account_id = debit.collection_account_id
                AND amount_open > 0 AND amount_open = debit.amount
                AND entry ->> 'end_to_end_id' LIKE (SELECT transfer_reference FROM payment WHERE id = debit.payment_id) || '-D%'))""";

    private final Database database;

    @Schema(
            name = "WaitingDebits",
            description = "The debits of one scheme and day that wait for a batch in one collection account.")
    public record Day(
            CollectionAccountId collectionAccountId,
            DebitScheme scheme,
            LocalDate collectionDate,
            long count,
            long amount) {}

    DueDebits(Database database) {
        this.database = database;
    }

    Uni<List<PaymentId>> next(Transaction transaction, StoredBatch batch, int limit) {
        return transaction.list(
                Statement.of("SELECT payment_id FROM debit WHERE " + WAITING, batch.account(), batch.account())
                        .plus(
                                "AND scheme = ? AND payment_id > ? AND day <= ? ORDER BY payment_id LIMIT ?",
                                batch.scheme(),
                                batch.gatheredThrough(),
                                batch.lastDay(),
                                limit),
                row -> new PaymentId(row.text("payment_id")));
    }

    /** The payment, if its debit waits. */
    Uni<List<PaymentId>> only(Transaction transaction, StoredBatch batch, PaymentId payment) {
        return transaction.list(
                Statement.of(
                        "SELECT payment_id FROM debit WHERE " + WAITING + " AND payment_id = ?",
                        batch.account(),
                        batch.account(),
                        payment),
                row -> new PaymentId(row.text("payment_id")));
    }

    /** Those whose debits are scheduled, be they held back or not. */
    Uni<Set<AccountId>> merchantsIn(CollectionAccountId account) {
        return database.list(
                        Statement.of(
                                "SELECT DISTINCT account_id FROM debit WHERE status = 'scheduled' AND collection_account_id = ?",
                                account),
                        row -> new AccountId(row.text("account_id")))
                .map(Set::copyOf);
    }

    /** The earliest hundred. */
    Uni<List<Day>> in(CollectionAccountId account) {
        return database.list(
                Statement.of(
                                "SELECT scheme, day, count(*), sum(amount)::bigint AS amount FROM debit WHERE "
                                        + WAITING,
                                account,
                                account)
                        .plus("GROUP BY day, scheme ORDER BY day, scheme DESC LIMIT 100"),
                row -> new Day(
                        account,
                        row.constant("scheme", DebitScheme.class),
                        row.date("day"),
                        row.number("count"),
                        row.number("amount")));
    }
}
