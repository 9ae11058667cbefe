package dev.girolane.collections.payin.series;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.books.payment.NewReferences;
import dev.girolane.collections.core.payment.StandingReference;
import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.SeriesId;
import dev.girolane.money.CreditorReference;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Stores standing references. All that can change of one is that its series ends. */
@Singleton
public final class StandingReferences {
    private final Database database;

    StandingReferences(Database database) {
        this.database = database;
    }

    public Uni<List<StandingReference>> among(Set<CreditorReference> references, CollectionAccountId account) {
        return references.isEmpty()
                ? Steps.just(List.of())
                : database.list(
                        Statement.of(
                                "SELECT * FROM standing_reference WHERE reference = ANY (?) AND collection_account_id = ?",
                                Statement.column(references, Function.identity()),
                                account),
                        StandingReferences::read);
    }

    public Uni<Optional<StandingReference>> series(AccountId account, Mode mode, SeriesId id) {
        return database.first(
                Statement.of(
                        "SELECT * FROM standing_reference WHERE series_id = ? AND account_id = ? AND mode = ?",
                        id,
                        account,
                        mode),
                StandingReferences::read);
    }

    /** Answers the account's earlier top-up reference, if it has one for that collection account. */
    public Uni<StandingReference> add(
            Sql sql, AccountId owner, CollectionAccount account, @Nullable SeriesId series, Instant now) {
        return NewReferences.next(sql, CreditorReference.Use.STANDING, account.currency())
                .chain(reference -> add(
                        sql,
                        new StandingReference(
                                reference,
                                owner,
                                account.mode(),
                                account.currency(),
                                account.id(),
                                series,
                                now,
                                null)));
    }

    private static Uni<StandingReference> add(Sql sql, StandingReference standing) {
        return sql.one(
                Statement.of(
                        """
                INSERT INTO standing_reference (reference, account_id, mode, currency, collection_account_id, series_id, created_at)
                VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT (account_id, collection_account_id) WHERE series_id IS NULL
                DO UPDATE SET mode = excluded.mode RETURNING *""",
                        standing.reference(),
                        standing.account(),
                        standing.mode(),
                        standing.currency(),
                        standing.collectionAccount(),
                        standing.series(),
                        standing.createdAt()),
                StandingReferences::read);
    }

    /** Ending it again changes nothing. */
    public Uni<Optional<StandingReference>> end(Sql sql, AccountId account, Mode mode, SeriesId id, Instant now) {
        return sql.first(
                Statement.of(
                        "UPDATE standing_reference SET ended_at = coalesce(ended_at, ?) WHERE series_id = ? AND account_id = ? AND mode = ? RETURNING *",
                        now,
                        id,
                        account,
                        mode),
                StandingReferences::read);
    }

    private static StandingReference read(Row row) {
        return new StandingReference(
                new CreditorReference(row.text("reference")),
                new AccountId(row.text("account_id")),
                row.mode(),
                row.currency(),
                new CollectionAccountId(row.text("collection_account_id")),
                row.optional("series_id", SeriesId::new),
                row.instant("created_at"),
                row.optionalInstant("ended_at"));
    }
}
