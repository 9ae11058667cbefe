package dev.girolane.collections.bankaccount;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.girolane.database.Database;
import dev.girolane.database.Failures;
import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.events.Mode;
import dev.girolane.events.feed.FeedView;
import dev.girolane.events.id.CollectionAccountId;
import dev.girolane.money.Bic;
import dev.girolane.money.Iban;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Duration;
import java.util.Currency;
import java.util.Optional;

/** Stores collection accounts, and how far each one's statement has been posted. */
@Singleton
public final class CollectionAccounts {
    private final Database database;
    // Spares creating a payment a second round trip. Nothing is kept for a currency that has no account yet.
    private final Cache<Key, CollectionAccount> defaults = Caffeine.newBuilder()
            .expireAfterWrite(Duration.ofSeconds(10))
            .executor(Runnable::run)
            .build();

    private record Key(Mode mode, Currency currency) {}

    CollectionAccounts(Database database) {
        this.database = database;
    }

    /** The account that new payments in a currency go to: the oldest. */
    public Uni<Optional<CollectionAccount>> defaultFor(Mode mode, Currency currency) {
        Key key = new Key(mode, currency);
        CollectionAccount known = defaults.getIfPresent(key);
        return known != null
                ? Steps.just(Optional.of(known))
                : database.first(
                                Statement.of(
                                        "SELECT * FROM collection_account WHERE mode = ? AND currency = ? ORDER BY id LIMIT 1",
                                        mode,
                                        currency),
                                CollectionAccounts::read)
                        .invoke(found -> found.ifPresent(account -> defaults.put(key, account)));
    }

    public Uni<Optional<CollectionAccount>> find(CollectionAccountId id) {
        return database.first(
                Statement.of("SELECT * FROM collection_account WHERE id = ?", id), CollectionAccounts::read);
    }

    Uni<Page<CollectionAccount>> page(Mode mode, Paging paging) {
        return paging.list(
                database,
                Statement.of("SELECT * FROM collection_account WHERE mode = ?", mode),
                "id",
                CollectionAccounts::read);
    }

    Uni<Integer> add(Transaction transaction, CollectionAccount account) {
        return transaction
                .execute(Statement.of(
                        """
                INSERT INTO collection_account (id, mode, iban, currency, holder, bic, feed, opening_balance, opening_date, created_at)
                VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""",
                        account.id(),
                        account.mode(),
                        account.iban(),
                        account.currency(),
                        account.holder(),
                        account.bic(),
                        account.feed(),
                        account.openingBalance(),
                        account.openingDate(),
                        account.createdAt()))
                .onFailure(failure -> Failures.violates(failure, "collection_account_once"))
                .transform(failure -> Problem.conflict(
                        "duplicate_collection_account", "This IBAN is already a collection account in this currency."));
    }

    public Uni<Integer> noteFeed(FeedView feed) {
        return database.execute(Statement.of(
                "UPDATE collection_account SET reading = ?, approval_url = ? WHERE id = ?",
                feed.reading(),
                feed.approvalUrl(),
                feed.id()));
    }

    public Uni<Long> postedThrough(CollectionAccountId id) {
        return database.one(cursor(id), row -> row.number("posted_through"));
    }

    public Uni<Long> lockPostedThrough(Transaction transaction, CollectionAccountId id) {
        return transaction.one(cursor(id).plus("FOR UPDATE"), row -> row.number("posted_through"));
    }

    public Statement advance(CollectionAccountId id, long sequence) {
        return Statement.of("UPDATE collection_account SET posted_through = ? WHERE id = ?", sequence, id);
    }

    private static Statement cursor(CollectionAccountId id) {
        return Statement.of("SELECT posted_through FROM collection_account WHERE id = ?", id);
    }

    private static CollectionAccount read(Row row) {
        return new CollectionAccount(
                new CollectionAccountId(row.text("id")),
                row.mode() == Mode.SANDBOX,
                new Iban(row.text("iban")),
                row.currency(),
                row.text("holder"),
                row.optional("bic", Bic::new),
                row.constant("feed", CollectionAccount.Feed.class),
                row.number("opening_balance"),
                row.date("opening_date"),
                row.flag("reading"),
                row.optional("approval_url", URI::create),
                row.instant("created_at"));
    }
}
