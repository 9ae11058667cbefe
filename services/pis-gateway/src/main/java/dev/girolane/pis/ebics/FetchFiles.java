package dev.girolane.pis.ebics;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.ebics.BadMessage;
import dev.girolane.ebics.BankProtocol;
import dev.girolane.ebics.EbicsFailure;
import dev.girolane.ebics.Line;
import dev.girolane.ebics.OrderKind;
import dev.girolane.ebics.ReturnCode;
import dev.girolane.ebics.Session;
import dev.girolane.ebics.Zlib;
import dev.girolane.messaging.Job;
import dev.girolane.messaging.JobQueue;
import dev.girolane.messaging.Jobs;
import dev.girolane.model.id.BankConnectionId;
import dev.girolane.model.id.Ids;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Downloads all that a connection wants, in rounds. Each file is committed before the bank is told that it has arrived. */
@Singleton
@Startup
final class FetchFiles {
    private static final Duration LONGEST_ROUND = Duration.ofHours(1);
    private static final Duration CHECKED_EVERY = Duration.ofDays(1);

    private final Database database;
    private final EbicsConnections connections;
    private final Lines lines;
    private final Sessions sessions;
    private final Pieces pieces;
    private final DownloadedFiles files;
    private final FollowOrders follower;
    private final Clock clock;
    private final JobQueue queue;

    FetchFiles(
            Database database,
            EbicsConnections connections,
            Lines lines,
            Sessions sessions,
            Pieces pieces,
            DownloadedFiles files,
            FollowOrders follower,
            Places places,
            Jobs jobs,
            Clock clock) {
        this.database = database;
        this.connections = connections;
        this.lines = lines;
        this.sessions = sessions;
        this.pieces = pieces;
        this.files = files;
        this.follower = follower;
        this.clock = clock;
        this.queue = jobs.queue("fetch-bank-files", Duration.ofSeconds(12));
        queue.runWith(job -> connections
                .find(new BankConnectionId(job.subject()))
                .chain(found -> found.filter(EbicsConnection::isUsable)
                        .map(connection -> queue.keepingLease(
                                job,
                                LONGEST_ROUND,
                                places.run(connection.mode(), connection.owner(), () -> step(connection))
                                        .map(wait -> Job.Next.after(wait.orElse(Duration.ofSeconds(3))))))
                        .orElseGet(() -> Steps.just(Job.Next.NEVER))));
    }

    /** Brings the next round forward to now. */
    Uni<EbicsConnection> soon(BankConnectionId id, Session.@Nullable Days days) {
        return database.transaction(transaction -> connections
                .change(
                        transaction,
                        id,
                        now -> now.with(reading -> ReadingBuilder.from(reading)
                                .nextAt(null)
                                .askedDays(days != null ? days : reading.askedDays())
                                .build()))
                .call(connection -> queue.schedule(transaction, id, connection.mode(), Duration.ZERO)));
    }

    /** Has the bank asked shortly what became of an upload. */
    Uni<Void> afterUpload(Transaction transaction, EbicsConnection connection) {
        return queue.schedule(transaction, connection.id(), connection.mode(), shortestWait(connection));
    }

    /** Between two rounds, only the fate of open orders is asked for. Returns the wait until the next step. */
    private Duration step(EbicsConnection connection) {
        Instant began = clock.instant();
        Instant due = connection.reading().nextAt();
        EbicsConnection after = due == null || !due.isAfter(began) ? round(connection, began) : connection;
        if (after.equals(connection)
                && follower.untilNextLook(connection, Duration.ZERO).isPresent()) {
            fetchAll(
                    connection,
                    connection.downloads().stream()
                            .filter(kind -> !kind.hasEntries())
                            .toList(),
                    null,
                    false);
        }
        Duration untilRound = Duration.between(
                clock.instant(), requireNonNullElse(after.reading().nextAt(), began));
        return Collections.min(List.of(
                untilRound, follower.untilNextLook(after, shortestWait(after)).orElse(untilRound)));
    }

    /** The next round is noted as near while this one runs, so that it follows soon after a crash. A request for one meanwhile clears that note, and stands. */
    private EbicsConnection round(EbicsConnection known, Instant began) {
        Instant meanwhile = began.plusMillis(1);
        EbicsConnection connection = connections.change(
                known.id(),
                now -> now.with(reading ->
                        ReadingBuilder.from(reading).nextAt(meanwhile).build()));
        Session.Days days = connection.reading().askedDays();
        List<OrderKind> kinds = connection.downloads();
        Map<OrderKind, EbicsFailure> failures = fetchAll(connection, kinds, null, false);
        boolean statementsRead = Stream.of(OrderKind.CAMT_053, OrderKind.MT940)
                .anyMatch(kind -> kinds.contains(kind) && !failures.containsKey(kind));
        if (days != null) {
            fetchAll(
                            connection,
                            kinds.stream()
                                    .filter(kind -> kind != OrderKind.PROTOCOL)
                                    .toList(),
                            days,
                            true)
                    .forEach(failures::putIfAbsent);
        }
        Instant checkedAt = statementsRead
                ? checkByDate(connection, began)
                : connection.reading().checkedAt();
        Optional<Map.Entry<OrderKind, EbicsFailure>> worst = failures.entrySet().stream()
                .max(Comparator.comparing(failure -> failure.getKey().hasEntries()));
        boolean passing = failures.values().stream().anyMatch(FetchFiles::mayPass);
        return connections.change(
                known.id(),
                now -> now.with(reading -> ReadingBuilder.from(reading)
                        .failures(passing ? reading.failures() + 1 : 0)
                        .nextAt(
                                reading.nextAt() == null
                                        ? null
                                        : clock.instant()
                                                .plus(
                                                        passing
                                                                ? retryAfter(now)
                                                                : Duration.ofSeconds(now.readIntervalSeconds())))
                        .checkedAt(checkedAt)
                        .statementsReadAt(statementsRead ? began : reading.statementsReadAt())
                        .askedDays(passing || !Objects.equals(days, reading.askedDays()) ? reading.askedDays() : null)
                        .lastError(worst.map(failure ->
                                        connection.order(failure.getKey()).label() + ": "
                                                + failure.getValue().words())
                                .orElse(null))
                        .lastErrorAt(worst.isPresent() ? clock.instant() : null)
                        .build()));
    }

    /**
     * A bank offers a statement only until somebody has acknowledged it. That may have been another program, or this one before its
     * data was restored. So once a day the days since the last such check are asked for by date, where the bank allows that.
     */
    private Instant checkByDate(EbicsConnection connection, Instant now) {
        Instant last = requireNonNullElse(connection.reading().checkedAt(), now);
        if (last.plus(CHECKED_EVERY).isAfter(now)) {
            return last;
        }
        Session.Days days = new Session.Days(
                LocalDate.ofInstant(last.minus(CHECKED_EVERY), ZoneOffset.UTC),
                LocalDate.ofInstant(now, ZoneOffset.UTC));
        List<OrderKind> statements = connection.downloads().stream()
                .filter(kind -> kind == OrderKind.CAMT_053 || kind == OrderKind.MT940)
                .toList();
        return fetchAll(connection, statements, days, false).values().stream().anyMatch(FetchFiles::mayPass)
                ? last
                : now;
    }

    /**
     * Trouble with one order does not keep the others from being asked. A refusal of the user counts for all that are left.
     *
     * @param readAgain whether a file that is here already is stored once more
     */
    private Map<OrderKind, EbicsFailure> fetchAll(
            EbicsConnection connection, List<OrderKind> kinds, Session.@Nullable Days days, boolean readAgain) {
        Map<OrderKind, EbicsFailure> failures = new LinkedHashMap<>();
        Line line = lines.forJob(connection);
        for (OrderKind kind : kinds) {
            try {
                sessions.run(connection, line, session -> fetch(connection, session, kind, days, readAgain));
            } catch (EbicsFailure failure) {
                failures.put(kind, failure);
                if (failure.refusesUser()) {
                    kinds.subList(kinds.indexOf(kind), kinds.size()).forEach(rest -> failures.put(rest, failure));
                    break;
                }
            }
        }
        return failures;
    }

    private boolean fetch(
            EbicsConnection connection, Session session, OrderKind kind, Session.@Nullable Days days, boolean readAgain)
            throws IOException {
        Optional<Session.Download> download = store(connection, session, kind, days, readAgain);
        download.ifPresent(stored -> session.acknowledge(stored, true));
        if (kind == OrderKind.PROTOCOL) {
            follower.askAboutUnknown(connection, session);
        }
        return download.isPresent();
    }

    private Optional<Session.Download> store(
            EbicsConnection connection, Session session, OrderKind kind, Session.@Nullable Days days, boolean readAgain)
            throws IOException {
        String id = Ids.next("bfl", clock.instant());
        Pieces.Writer writer = pieces.writer(id, files.roomOf(connection));
        Optional<Session.Download> download;
        DownloadedFiles.Arrival arrival;
        try {
            download = session.download(connection.order(kind), days, writer);
            if (download.isEmpty()) {
                return download;
            }
            writer.close();
            arrival = files.check(id, kind, writer.size());
        } catch (BadMessage | EbicsFailure failure) {
            pieces.drop(database, id).await().indefinitely();
            throw failure instanceof BadMessage
                    ? EbicsFailure.noAnswer("The file stays at the bank, because " + failure.getMessage() + ".")
                    : failure;
        }
        Optional<BankProtocol> protocol = kind == OrderKind.PROTOCOL ? protocolIn(id) : Optional.empty();
        database.transaction(transaction -> connections
                        .lock(transaction, connection.id())
                        .call(() -> files.add(transaction, connection.id(), arrival, readAgain))
                        .call(() -> Steps.ifPresent(protocol, steps -> follower.apply(transaction, connection, steps))))
                .await()
                .indefinitely();
        return download;
    }

    /** A protocol in plain text, as PTK gives it, is only kept for people to read. */
    private Optional<BankProtocol> protocolIn(String id) {
        try {
            return Optional.of(BankProtocol.read(Zlib.expand(pieces.reader(id))));
        } catch (BadMessage notHac) {
            return Optional.empty();
        }
    }

    /** A refusal of the user is not tried again early, since banks lock a user out after a few. */
    private static boolean mayPass(EbicsFailure failure) {
        return failure.code() == null
                || failure.says(
                        ReturnCode.INTERNAL_ERROR,
                        ReturnCode.TX_RECOVERY_SYNC,
                        ReturnCode.TX_UNKNOWN_TXID,
                        ReturnCode.TX_ABORT,
                        ReturnCode.MAX_TRANSACTIONS_EXCEEDED);
    }

    private Duration retryAfter(EbicsConnection connection) {
        return Collections.min(List.of(
                shortestWait(connection)
                        .multipliedBy(1L << Math.min(connection.reading().failures(), 12)),
                Duration.ofSeconds(connection.readIntervalSeconds())));
    }

    private Duration shortestWait(EbicsConnection connection) {
        return Duration.ofSeconds(lines.isSandboxBank(connection.mode(), connection.url()) ? 1 : 60);
    }
}
