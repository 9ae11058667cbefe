package dev.girolane.collections.bank.account;

import static java.util.Objects.requireNonNull;

import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.database.Workers;
import dev.girolane.model.Mode;
import dev.girolane.model.feed.BankBalance;
import dev.girolane.model.feed.BankBalances;
import dev.girolane.model.feed.FeedView;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.json.Json;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.jboss.logging.Logger;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** Holds the books against the bank, and says when sending must stop. That is what makes a restore from backup safe. */
@Singleton
@Startup
public final class BankCheck {
    private static final Logger LOG = Logger.getLogger(BankCheck.class);
    /** A busy account is compared this often at most. */
    private static final Duration SHORTEST_REST = Duration.ofSeconds(10);

    private static final String ALARMS = """
            EXISTS (SELECT FROM unmatched_entry WHERE collection_account_id = account.id AND alarming AND status = 'open') AS alarming,
            EXISTS (SELECT FROM restore_hold WHERE collection_account_id = account.id) AS restored""";
    private static final String STANDING = """
            SELECT id, mode, iban, currency, fresh_until, difference, bank_balance::text, compared_at, proof_wanted, revision, active, withdrawing_until, withdrawn_through, %s
            FROM collection_account account""".formatted(ALARMS);
    private static final String BOOKS = """
            SELECT (SELECT coalesce(sum(amount), 0) FROM balance_sum WHERE owner = account.id AND mode = account.mode AND account = 'bank')::bigint
                 - (SELECT coalesce(sum(amount), 0) FROM posted_beyond(?, ?, ?, ?))::bigint AS books
            FROM collection_account account WHERE id = ? AND posted_through >= ?""";

    // The balance that was just asked for counts if the books have reached it, and otherwise the one compared last.
    private static final String STANDINGS = """
            SELECT id, fresh_until, difference, withdrawing_until, withdrawn_through, %s, sums.*, unproved.*, compared.*
            FROM unnest(?::text[], ?::text[]) given (asked, latest) JOIN collection_account account ON id = asked
            CROSS JOIN LATERAL (
                SELECT coalesce(sum(amount) FILTER (WHERE book.account = 'bank'), 0)::bigint AS bank_sum,
                       coalesce(sum(amount) FILTER (WHERE book.account = 'suspense'), 0)::bigint AS suspense_sum,
                       coalesce(sum(amount) FILTER (WHERE book.account = 'in_flight'), 0)::bigint AS in_flight_sum
                FROM balance_sum book WHERE (book.owner, book.mode, book.currency) = (account.id, account.mode, account.currency)) sums
            CROSS JOIN LATERAL (
                SELECT coalesce(sum(credit_count), 0)::bigint AS unproved_count, coalesce(sum(credits), 0)::bigint AS unproved_sum
                FROM posted_beyond(id, proved_through, proved_day, proved_day_through)) unproved
            LEFT JOIN LATERAL (
                SELECT balance::text, (SELECT coalesce(sum(amount), 0) FROM posted_beyond(id, place, day, day_through))::bigint AS beyond
                FROM (VALUES (1, latest::json), (2, bank_balance)) known (rank, balance),
                     LATERAL (SELECT (balance ->> 'sequence')::bigint, (balance ->> 'day')::date,
                                     coalesce(balance ->> 'day_through', balance ->> 'sequence')::bigint) parts (place, day, day_through)
                WHERE posted_through >= place ORDER BY rank LIMIT 1) compared ON true""".formatted(ALARMS);
    private static final String NO_PROOF =
            "proved_through = DEFAULT, proved_day = DEFAULT, proved_day_through = DEFAULT";

    private final Database database;
    private final RestoreHolds holds;
    private final MeterRegistry metrics;
    private final Clock clock;
    private final Map<CollectionAccountId, Gauges> gauges = new ConcurrentHashMap<>();

    @Builder(style = BuilderStyle.STAGED)
    record Position(
            CollectionAccountId id,
            Mode mode,
            Currency currency,
            long difference,
            @Nullable SendingStop stop,
            @Nullable BankBalance compared,
            @Nullable Instant comparedAt,
            long revision,
            boolean watched,
            boolean restored,
            boolean proofWanted) {}

    private record Gauges(AtomicLong difference, AtomicLong stopped) {}

    BankCheck(RestoreHolds holds, Database database, MeterRegistry metrics, Workers workers, Clock clock) {
        this.database = database;
        this.metrics = metrics;
        this.holds = holds;
        this.clock = clock;
        workers.add(
                "the gauges of the operator's collection accounts",
                Duration.ofSeconds(5),
                () -> holds.notice()
                        .chain(() -> database.list(Statement.of(STANDING + " WHERE account_id IS NULL"), this::read))
                        .invoke(all -> all.forEach(this::show))
                        .replaceWith(false));
    }

    public Uni<Optional<SendingStop>> stop(CollectionAccountId id) {
        return holds.notice().chain(() -> standing(id)).map(standing -> Optional.ofNullable(standing.stop()));
    }

    /** Has the bank's next balance compared with the books at once, because money waits for that. */
    public Uni<Integer> wantProof(CollectionAccountId id) {
        return database.execute(Statement.of(
                "UPDATE collection_account SET proof_wanted = true WHERE id = ? AND NOT proof_wanted", id));
    }

    /** Takes note of a feed whose entries have all been posted. Answers false if its balance is yet to be compared. */
    public Uni<Boolean> caughtUp(FeedView feed) {
        BankBalance balance = feed.balance();
        return standing(feed.id())
                .call(standing -> follow(standing, balance))
                .call(standing -> balance != null && standing.restored()
                        ? holds.statementRead(feed.id(), standing.mode(), balance)
                        : Steps.done())
                .call(() -> database.execute(Statement.of(
                        """
                        UPDATE collection_account SET fresh_until = ?, withdrawn_through = CASE WHEN withdrawn_through > ? THEN withdrawn_through END
                        WHERE id = ? AND (fresh_until IS DISTINCT FROM ? OR withdrawn_through <= ?)""",
                        feed.freshUntil(),
                        feed.lastSequence(),
                        feed.id(),
                        feed.freshUntil(),
                        feed.lastSequence())))
                .map(standing -> balance == null
                        || isDue(standing, balance)
                        || !hasChanged(requireNonNull(standing.compared()), balance));
    }

    /** The books have changed by that much with no entry, so what was proved must be proved again. */
    Uni<Integer> doubt(Transaction transaction, CollectionAccountId id, long more) {
        return transaction.execute(Statement.of(
                "UPDATE collection_account SET difference = CASE WHEN bank_balance IS NULL THEN 0 ELSE difference - ? END, compared_at = NULL, "
                        + NO_PROOF + " WHERE id = ?",
                more,
                id));
    }

    /** In one statement, however many accounts there are. */
    public Uni<List<Standing>> standings(List<CollectionAccountId> ids, BankBalances latest) {
        Map<CollectionAccountId, String> balances = latest.feeds().stream()
                .collect(Collectors.toMap(BankBalances.Entry::id, entry -> Json.write(entry.balance())));
        return holds.notice()
                .chain(() -> database.list(
                        Statement.of(
                                STANDINGS,
                                Statement.column(ids, CollectionAccountId::value),
                                Statement.column(ids, balances::get)),
                        this::readStanding));
    }

    private Standing readStanding(Row row) {
        long bank = row.number("bank_sum");
        return StandingBuilder.standing()
                .id(new CollectionAccountId(row.text("id")))
                .bank(bank)
                .suspense(row.number("suspense_sum"))
                .inFlight(row.number("in_flight_sum"))
                .unproved(new Unproved(row.number("unproved_count"), row.number("unproved_sum")))
                .comparison(row.optional("balance", json -> {
                    BankBalance balance = Json.read(json, BankBalance.class);
                    return new Comparison(balance, bank - row.number("beyond") + balance.postdated());
                }))
                .stop(stop(row))
                .build();
    }

    /** A feed has no balance any more if the imports that brought them have been withdrawn. */
    private Uni<?> follow(Position standing, @Nullable BankBalance balance) {
        if (balance == null) {
            return standing.compared() == null
                    ? Steps.done()
                    : database.execute(Statement.of(
                            "UPDATE collection_account SET bank_balance = NULL, difference = 0, " + NO_PROOF
                                    + " WHERE id = ?",
                            standing.id()));
        }
        return isDue(standing, balance)
                ? compare(standing.id(), balance)
                        .chain(found -> Steps.ifPresent(found, comparison -> save(standing, comparison)))
                : Steps.done();
    }

    private Uni<Optional<Comparison>> compare(CollectionAccountId id, @Nullable BankBalance balance) {
        return balance == null
                ? Steps.just(Optional.empty())
                : database.first(
                        Statement.of(
                                BOOKS,
                                id,
                                balance.sequence(),
                                balance.day(),
                                balance.lastSequenceOfDay(),
                                id,
                                balance.sequence()),
                        row -> new Comparison(balance, row.number("books") + balance.postdated()));
    }

    private boolean isDue(Position standing, BankBalance balance) {
        BankBalance last = standing.compared();
        // The hold after a restore must not end on a comparison from before it.
        if (last == null || standing.comparedAt() == null || (standing.restored() && !last.equals(balance))) {
            return true;
        }

        boolean fromFile = balance.dayThrough() != null;
        Duration rest = !hasChanged(last, balance)
                ? Duration.ofMinutes(10)
                : fromFile
                                || standing.difference() != 0
                                || standing.proofWanted()
                                || last.sequence() == balance.sequence()
                        ? Duration.ZERO
                        : SHORTEST_REST;
        return !clock.instant().isBefore(standing.comparedAt().plus(rest));
    }

    private static boolean hasChanged(BankBalance last, BankBalance balance) {
        return last.amount() != balance.amount()
                || last.sequence() != balance.sequence()
                || last.lastSequenceOfDay() != balance.lastSequenceOfDay()
                || last.postdated() != balance.postdated()
                || !last.day().equals(balance.day());
    }

    /** A balance that agrees with the books proves the entries that it covers. A comparison from before a correction is dropped. */
    private Uni<Void> save(Position standing, Comparison comparison) {
        BankBalance balance = comparison.bank();
        Statement update = Statement.of(
                "UPDATE collection_account SET bank_balance = ?::text::json, difference = ?, compared_at = ?, proof_wanted = false",
                Json.write(balance),
                comparison.difference(),
                clock.instant());
        if (comparison.difference() == 0) {
            update = update.plus(
                    ", proved_through = ?, proved_day = ?, proved_day_through = ?",
                    balance.sequence(),
                    balance.day(),
                    balance.lastSequenceOfDay());
        }
        return database.execute(update.plus("WHERE id = ? AND revision = ?", standing.id(), standing.revision()))
                .replaceWithVoid();
    }

    private Uni<Position> standing(CollectionAccountId id) {
        return database.one(Statement.of(STANDING + " WHERE id = ?", id), this::read);
    }

    private void show(Position standing) {
        Gauges own = gauges.computeIfAbsent(standing.id(), id -> {
            io.micrometer.core.instrument.Tags tags = io.micrometer.core.instrument.Tags.of(
                    "account",
                    id.value(),
                    "mode",
                    Json.name(standing.mode()),
                    "currency",
                    standing.currency().getCurrencyCode());
            return new Gauges(
                    requireNonNull(metrics.gauge("girolane.books.difference", tags, new AtomicLong())),
                    requireNonNull(metrics.gauge("girolane.sending.stopped", tags, new AtomicLong())));
        });
        own.difference().set(standing.difference());
        SendingStop stop = standing.watched() ? standing.stop() : null;
        if (own.stopped().getAndSet(stop == null ? 0 : 1) == 0 && stop != null) {
            LOG.warnf("Nothing is sent from %s, because %s", standing.id(), stop.cause());
        }
    }

    private @Nullable SendingStop stop(Row row) {
        Instant now = clock.instant();
        Instant freshUntil = row.optionalInstant("fresh_until");
        Instant withdrawing = row.optionalInstant("withdrawing_until");
        if (row.optionalNumber("withdrawn_through") != null || (withdrawing != null && withdrawing.isAfter(now))) {
            return SendingStop.WITHDRAWAL_UNDER_WAY;
        }
        if (row.flag("alarming")) {
            return SendingStop.UNKNOWN_DEBIT;
        }
        if (row.number("difference") != 0) {
            return SendingStop.BALANCE_DIFFERS;
        }
        if (freshUntil == null || freshUntil.isBefore(now)) {
            return SendingStop.STATEMENT_STALE;
        }
        return row.flag("restored") ? SendingStop.RESTORED : null;
    }

    private Position read(Row row) {
        Instant freshUntil = row.optionalInstant("fresh_until");
        SendingStop stop = stop(row);
        return PositionBuilder.position()
                .id(new CollectionAccountId(row.text("id")))
                .mode(row.mode())
                .currency(row.currency())
                .difference(row.number("difference"))
                .revision(row.number("revision"))
                .watched(freshUntil != null && (row.flag("active") || stop != SendingStop.STATEMENT_STALE))
                .restored(row.flag("restored"))
                .proofWanted(row.flag("proof_wanted"))
                .stop(stop)
                .compared(row.optional("bank_balance", json -> Json.read(json, BankBalance.class)))
                .comparedAt(row.optionalInstant("compared_at"))
                .build();
    }
}
