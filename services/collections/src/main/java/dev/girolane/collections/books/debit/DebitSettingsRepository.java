package dev.girolane.collections.books.debit;

import dev.girolane.collections.core.debit.DebitSettings;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Transaction;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.function.UnaryOperator;

/** A merchant who has changed nothing has no row. */
@Singleton
public final class DebitSettingsRepository {
    public Uni<DebitSettings> of(Sql sql, AccountId merchant, Mode mode) {
        return sql.first(
                        Statement.of("SELECT * FROM debit_settings WHERE account_id = ? AND mode = ?", merchant, mode),
                        row -> new DebitSettings(
                                row.integer("notice_days"),
                                row.integer("retries"),
                                row.integer("retry_after_days"),
                                row.flag("on_operator_account")))
                .map(found -> found.orElseGet(() -> DebitSettings.usual(mode)));
    }

    public Uni<DebitSettings> change(
            Transaction transaction, AccountId merchant, Mode mode, UnaryOperator<DebitSettings> change) {
        return transaction
                .execute(Statement.of(
                        "SELECT pg_advisory_xact_lock(hashtextextended(?, 0))", "debit settings " + merchant + mode))
                .chain(() -> of(transaction, merchant, mode))
                .map(change)
                .call(next -> transaction.execute(Statement.of(
                        """
                INSERT INTO debit_settings VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT (account_id, mode) DO UPDATE
                SET notice_days = excluded.notice_days, retries = excluded.retries, retry_after_days = excluded.retry_after_days,
                    on_operator_account = excluded.on_operator_account""",
                        merchant,
                        mode,
                        next.noticeDays(),
                        next.retries(),
                        next.retryAfterDays(),
                        next.onOperatorAccount())));
    }
}
