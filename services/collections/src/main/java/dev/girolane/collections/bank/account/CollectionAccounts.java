package dev.girolane.collections.bank.account;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.girolane.collections.core.debit.DebitFormat;
import dev.girolane.database.Database;
import dev.girolane.database.Failures;
import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Outbox;
import dev.girolane.messaging.OutboxEvent;
import dev.girolane.model.Mode;
import dev.girolane.model.PostalAddress;
import dev.girolane.model.TraceParent;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.feed.CollectionAccountNews;
import dev.girolane.model.feed.CollectionAccountStatus;
import dev.girolane.model.feed.FeedConsentView;
import dev.girolane.model.feed.FeedView;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.BankConnectionId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.json.Json;
import dev.girolane.money.Bic;
import dev.girolane.money.CreditorId;
import dev.girolane.money.Iban;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Stores collection accounts, and how far each one's statement has been posted. */
@Singleton
public final class CollectionAccounts {
    public static final String NONE_IN_CURRENCY = "no_collection_account";
    private static final String DEFAULT_FIRST =
            "AND active AND status = 'verified' ORDER BY coalesce(made_default_at, own_default_at) DESC NULLS LAST, id LIMIT 1";
    private static final String SELECT = """
            SELECT *, address::text AS address_json, id IS NOT DISTINCT FROM (
                SELECT id FROM collection_account WHERE mode = own.mode AND currency = own.currency
                AND (account_id = own.account_id OR (account_id IS NULL AND own.account_id IS NULL)) %s) AS is_default
            FROM collection_account own""".formatted(DEFAULT_FIRST);

    private final Database database;
    private final Outbox outbox;
    // Spares creating a payment a second round trip.
    private final Cache<Key, Optional<CollectionAccount>> defaults = Caffeine.newBuilder()
            .maximumSize(20_000)
            .expireAfterWrite(Duration.ofSeconds(10))
            .executor(Runnable::run)
            .build();

    private record Key(@Nullable AccountId owner, Mode mode, Currency currency) {}

    CollectionAccounts(Database database, Outbox outbox) {
        this.outbox = outbox;
        this.database = database;
    }

    /** The operator's account for a currency: the active one that was made the default last, or else the oldest. */
    public Uni<CollectionAccount> requireDefault(Mode mode, Currency currency) {
        return defaultOf(new Key(null, mode, currency)).map(found -> found.orElseThrow(() -> noneIn(mode, currency)));
    }

    /** The account that a merchant's new payments in a currency go to: its own, or else the operator's. */
    public Uni<CollectionAccount> requireDefault(AccountId merchant, Mode mode, Currency currency) {
        return ownDefault(merchant, mode, currency)
                .chain(own -> own.map(Steps::just).orElseGet(() -> requireDefault(mode, currency)))
                // It may have been given one a moment ago, by another replica.
                .onFailure(Problem.class)
                .invoke(() -> defaults.invalidate(new Key(merchant, mode, currency)));
    }

    public Uni<Optional<CollectionAccount>> ownDefault(AccountId owner, Mode mode, Currency currency) {
        return defaultOf(new Key(owner, mode, currency));
    }

    /** The active own account with that IBAN, whoever owns it. */
    public Uni<Optional<CollectionAccount>> ownWith(Iban iban, Mode mode, Currency currency) {
        return database.first(
                Statement.of(
                        SELECT
                                + " WHERE mode = ? AND iban = ? AND currency = ? AND account_id IS NOT NULL AND active AND status = 'verified'",
                        mode,
                        iban,
                        currency),
                CollectionAccounts::read);
    }

    /** That the operator has no account is not kept, so that its first one works at once. */
    private Uni<Optional<CollectionAccount>> defaultOf(Key key) {
        Optional<CollectionAccount> known = defaults.getIfPresent(key);
        return known != null
                ? Steps.just(known)
                : database.first(
                                Statement.of(
                                                SELECT + " WHERE mode = ? AND currency = ? AND",
                                                key.mode(),
                                                key.currency())
                                        .plus(ownedBy(key.owner()))
                                        .plus(DEFAULT_FIRST),
                                CollectionAccounts::read)
                        .invoke(found -> {
                            if (found.isPresent() || key.owner() != null) {
                                defaults.put(key, found);
                            }
                        });
    }

    private static Statement ownedBy(@Nullable AccountId owner) {
        return owner == null ? Statement.of("account_id IS NULL") : Statement.of("account_id = ?", owner);
    }

    private static Problem noneIn(Mode mode, Currency currency) {
        return Problem.invalid(
                        "currency",
                        "cannot be taken: the operator has no " + Json.name(mode) + " collection account in " + currency
                                + ", and you have no verified one of your own")
                .withCode(NONE_IN_CURRENCY);
    }

    public Uni<Optional<CollectionAccount>> find(CollectionAccountId id) {
        return database.first(Statement.of(SELECT + " WHERE id = ?", id), CollectionAccounts::read);
    }

    /** Reads an account that a stored record names, and that therefore exists. */
    public Uni<CollectionAccount> get(CollectionAccountId id) {
        return find(id).map(Optional::orElseThrow);
    }

    public Uni<CollectionAccount> getIn(Reach reach, CollectionAccountId id) {
        return find(id).map(
                        found -> found.filter(reach::covers).orElseThrow(() -> Problem.notFound("collection account")));
    }

    /** For what needs the account's feed, which only a verified one has. */
    public Uni<CollectionAccount> getVerified(Reach reach, CollectionAccountId id) {
        return getIn(reach, id).invoke(account -> {
            if (!account.isVerified()) {
                throw Problem.conflict(
                        "not_verified",
                        "This account is " + Json.name(account.status()) + ". It is read only once it is verified.");
            }
        });
    }

    public Uni<List<CollectionAccount>> verified(Reach reach) {
        return database.list(
                Statement.of(SELECT + " WHERE status = 'verified' AND id IN (")
                        .plus(reach.listed())
                        .plus(") ORDER BY id"),
                CollectionAccounts::read);
    }

    /** The ids of the accounts that have the same owner, mode and currency. Money may pass between these. */
    public Statement siblings(CollectionAccount account) {
        return Statement.of(
                        "SELECT id FROM collection_account WHERE mode = ? AND currency = ? AND",
                        account.mode(),
                        account.currency())
                .plus(ownedBy(account.accountId()));
    }

    /** Other replicas send new payments by the new state within ten seconds. */
    Uni<Void> save(Transaction transaction, CollectionAccount account, @Nullable Instant madeDefaultAt) {
        transaction.afterCommit(defaults::invalidateAll);
        return transaction
                .execute(Statement.of(
                        """
                UPDATE collection_account SET holder = ?, address = ?::text::json, bic = ?, bankgiro = ?, psu_id = ?, psu_corporate_id = ?, feed = ?, opening_balance = ?, opening_date = ?, auto_return_limit = ?,
                    active = ?, made_default_at = coalesce(?, made_default_at), own_default_at = coalesce(?, own_default_at),
                    tolerance = ?, revision = ?,
                            creditor_id = ?, debit_cut_off = ?, debit_format = ?, bank_connection_id = ?, send_automatically = ? WHERE id = ?""",
                        account.holder(),
                        storedAddress(account),
                        account.bic(),
                        account.bankgiro(),
                        account.psuId(),
                        account.psuCorporateId(),
                        account.feed(),
                        account.openingBalance(),
                        account.openingDate(),
                        account.autoReturnLimit(),
                        account.active(),
                        account.isOwn() ? null : madeDefaultAt,
                        account.isOwn() ? madeDefaultAt : null,
                        account.tolerance(),
                        account.revision(),
                        Objects.toString(account.creditorId(), null),
                        account.debitCutOff(),
                        account.debitFormat(),
                        account.bankConnectionId(),
                        account.sendAutomatically(),
                        account.id()))
                .chain(() -> announce(transaction, account.id(), EventType.COLLECTION_ACCOUNT_UPDATED));
    }

    /** The first day before this one on which the books have an entry. */
    Uni<Optional<LocalDate>> firstEntryBefore(Sql sql, CollectionAccountId id, LocalDate day) {
        return sql.first(
                Statement.of(
                        "SELECT booking_date FROM posted_entry WHERE collection_account_id = ? AND booking_date < ? AND amount <> 0 ORDER BY booking_date LIMIT 1",
                        id,
                        day),
                row -> row.date("booking_date"));
    }

    /** A refund or payout that the account's present way of sending has in hand. */
    Uni<Optional<String>> underWay(Sql sql, CollectionAccountId id, boolean alsoUnsigned) {
        return sql.first(Statement.of("""
                        SELECT id FROM outbound WHERE collection_account_id = ?
                          AND (status = 'sent' OR (status = 'pending' AND (batch_id IS NOT NULL OR (? AND state #>> '{route,hold}' = 'signature')))) LIMIT 1""", id, alsoUnsigned), row -> row.text("id"));
    }

    /** @param owner if given, the operator is shown that account's. It is shown everybody's pending ones. */
    Uni<Page<CollectionAccount>> page(
            Reach reach, @Nullable String owner, @Nullable CollectionAccountStatus status, Paging paging) {
        boolean everybodys = reach.operator() && (owner != null || status == CollectionAccountStatus.PENDING);
        Statement select = Statement.of(SELECT + " WHERE mode = ?", reach.mode())
                .plus(
                        everybodys
                                ? Statement.of("")
                                : Statement.of("AND id IN (")
                                        .plus(reach.listed())
                                        .plus(")"))
                .plusIfGiven("AND account_id = ?", owner)
                .plusIfGiven("AND status = ?", status);
        return paging.list(database, select, "id", CollectionAccounts::read);
    }

    Uni<Long> countOf(Sql sql, AccountId owner, Mode mode) {
        return sql.one(
                Statement.of("SELECT count(*) FROM collection_account WHERE account_id = ? AND mode = ?", owner, mode),
                row -> row.number("count"));
    }

    Uni<Void> setStatus(Transaction transaction, CollectionAccount account, CollectionAccountStatus status) {
        transaction.afterCommit(defaults::invalidateAll);
        return transaction
                .execute(Statement.of(
                        "UPDATE collection_account SET status = ?, revision = revision + 1 WHERE id = ?",
                        status,
                        account.id()))
                .chain(() -> IbanOwners.release(transaction, account))
                .chain(() -> announce(
                        transaction,
                        account.id(),
                        status == CollectionAccountStatus.VERIFIED
                                ? EventType.COLLECTION_ACCOUNT_VERIFIED
                                : EventType.COLLECTION_ACCOUNT_REJECTED));
    }

    private Uni<Void> announce(Transaction transaction, CollectionAccountId id, EventType type) {
        return transaction
                .one(
                        Statement.of("""
                UPDATE collection_account SET version = version + ? WHERE id = ?
                RETURNING mode, coalesce(account_id, opened_by) AS told, account_id, version, status, currency, active""", type == EventType.COLLECTION_ACCOUNT_CREATED ? 0 : 1, id),
                        row -> new OutboxEvent(
                                type,
                                row.mode(),
                                row.optional("told", AccountId::new),
                                id.value(),
                                TraceParent.start(),
                                new CollectionAccountNews(
                                        id,
                                        row.optional("account_id", AccountId::new),
                                        row.number("version"),
                                        row.constant("status", CollectionAccountStatus.class),
                                        row.currency(),
                                        row.flag("active"))))
                .chain(event -> outbox.publish(transaction, event));
    }

    Uni<CollectionAccount> reread(Transaction transaction, CollectionAccountId id) {
        return transaction.one(Statement.of(SELECT + " WHERE id = ?", id), CollectionAccounts::read);
    }

    Uni<Void> add(Transaction transaction, CollectionAccount account, AccountId operator) {
        transaction.afterCommit(defaults::invalidateAll);
        return transaction
                .execute(Statement.of(
                        """
                INSERT INTO collection_account (id, mode, iban, currency, holder, address, bic, bankgiro, psu_id, psu_corporate_id, feed, opening_balance, opening_date, auto_return_limit, created_at, opened_by, account_id, status, tolerance,
                                                        creditor_id, debit_cut_off, debit_format, bank_connection_id, send_automatically)
                        VALUES (?, ?, ?, ?, ?, ?::text::json, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)""",
                        account.id(),
                        account.mode(),
                        account.iban(),
                        account.currency(),
                        account.holder(),
                        storedAddress(account),
                        account.bic(),
                        account.bankgiro(),
                        account.psuId(),
                        account.psuCorporateId(),
                        account.feed(),
                        account.openingBalance(),
                        account.openingDate(),
                        account.autoReturnLimit(),
                        account.createdAt(),
                        account.isOwn() ? null : operator,
                        account.accountId(),
                        account.status(),
                        account.tolerance(),
                        Objects.toString(account.creditorId(), null),
                        account.debitCutOff(),
                        account.debitFormat(),
                        account.bankConnectionId(),
                        account.sendAutomatically()))
                .onFailure(failure -> Failures.violates(failure, "collection_account_once"))
                .transform(failure -> Problem.conflict(
                        "duplicate_collection_account", "This IBAN is already a collection account in this currency."))
                .chain(() -> account.isVerified() ? IbanOwners.claim(transaction, account) : Steps.done())
                .chain(() -> announce(transaction, account.id(), EventType.COLLECTION_ACCOUNT_CREATED));
    }

    /** An account that was being read and no longer is has lost its consent, which its owner is told of. */
    public Uni<Void> noteFeed(FeedView feed) {
        return database.transaction(transaction -> transaction
                .first(
                        Statement.of("""
    UPDATE collection_account SET version = version + 1 WHERE id = ? AND reading AND NOT ? RETURNING mode, coalesce(account_id, opened_by) AS told, version, currency""", feed.id(), feed.reading()),
                        row -> new OutboxEvent(
                                EventType.FEED_CONSENT_EXPIRED,
                                row.mode(),
                                row.optional("told", AccountId::new),
                                feed.id().value(),
                                TraceParent.start(),
                                new FeedConsentView(feed.id(), row.number("version"), row.currency())))
                .call(() -> transaction.execute(Statement.of(
                        "UPDATE collection_account SET reading = ?, read_failing = ?, approval_url = ? WHERE id = ?",
                        feed.reading(),
                        feed.reading() && !feed.isWorking(),
                        feed.approvalUrl(),
                        feed.id())))
                .chain(ended -> ended.map(outboxEvent -> outbox.publish(transaction, outboxEvent))
                        .orElseGet(Steps::done)));
    }

    public Uni<Long> postedThrough(CollectionAccountId id) {
        return database.one(cursor(id), row -> row.number("posted_through"));
    }

    /** This lock also keeps anyone else from assigning or undoing the account's credits. */
    public Uni<Long> lockPostedThrough(Transaction transaction, CollectionAccountId id) {
        return transaction.one(cursor(id).plus("FOR NO KEY UPDATE"), row -> row.number("posted_through"));
    }

    public Statement advance(CollectionAccountId id, long sequence) {
        return Statement.of("UPDATE collection_account SET posted_through = ? WHERE id = ?", sequence, id);
    }

    private static @Nullable String storedAddress(CollectionAccount account) {
        return account.address() == null ? null : Json.write(account.address());
    }

    private static Statement cursor(CollectionAccountId id) {
        return Statement.of("SELECT posted_through FROM collection_account WHERE id = ?", id);
    }

    private static CollectionAccount read(Row row) {
        boolean forTests = row.mode() == Mode.SANDBOX && row.text("currency").equals("EUR");
        CreditorId creditor = row.optional("creditor_id", CreditorId::new);
        return CollectionAccountBuilder.collectionAccount()
                .id(new CollectionAccountId(row.text("id")))
                .status(row.constant("status", CollectionAccountStatus.class))
                .sandbox(row.mode() == Mode.SANDBOX)
                .iban(new Iban(row.text("iban")))
                .currency(row.currency())
                .holder(row.text("holder"))
                .feed(row.constant("feed", CollectionAccount.Feed.class))
                .openingBalance(row.number("opening_balance"))
                .openingDate(row.date("opening_date"))
                .isDefault(row.flag("is_default"))
                .reading(row.flag("reading") && !row.flag("read_failing"))
                .autoReturnLimit(row.number("auto_return_limit"))
                .tolerance(row.number("tolerance"))
                .debitCutOff(row.text("debit_cut_off"))
                .debitFormat(row.constant("debit_format", DebitFormat.class))
                .createdAt(row.instant("created_at"))
                .active(row.flag("active"))
                .revision(row.number("revision"))
                .accountId(row.optional("account_id", AccountId::new))
                .address(row.optional("address_json", json -> Json.read(json, PostalAddress.class)))
                .bic(row.optional("bic", Bic::new))
                .bankgiro(row.optionalText("bankgiro"))
                .bankConnectionId(row.optional("bank_connection_id", BankConnectionId::new))
                .sendAutomatically(row.flag("send_automatically"))
                .creditorId(creditor == null && forTests ? CreditorId.FOR_TESTS : creditor)
                .psuId(row.optionalText("psu_id"))
                .psuCorporateId(row.optionalText("psu_corporate_id"))
                .approvalUrl(row.optional("approval_url", URI::create))
                .build();
    }
}
