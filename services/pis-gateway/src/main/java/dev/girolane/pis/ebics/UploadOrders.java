package dev.girolane.pis.ebics;

import static java.util.Objects.requireNonNull;

import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.ebics.EbicsFailure;
import dev.girolane.ebics.OrderKind;
import dev.girolane.ebics.OrderSignature;
import dev.girolane.ebics.Session;
import dev.girolane.ebics.Zlib;
import dev.girolane.messaging.Job;
import dev.girolane.messaging.JobQueue;
import dev.girolane.messaging.Jobs;
import dev.girolane.model.Mode;
import dev.girolane.model.files.BankOrder;
import dev.girolane.model.files.BankOrder.Status;
import dev.girolane.model.id.BankConnectionId;
import dev.girolane.model.id.BankOrderId;
import dev.girolane.model.id.Ids;
import dev.girolane.web.problem.Problem;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.Optional;
import java.util.zip.DeflaterOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes files to the bank, each once. A bank can do nothing with a file until it has the last segment, so up to there any failure is
 * safe to try again. Before that segment goes the order is committed as unknown, and only the bank's word changes that.
 */
@Singleton
@Startup
final class UploadOrders {
    private static final Duration LONGEST_UPLOAD = Duration.ofHours(1);

    private final Database database;
    private final EbicsConnections connections;
    private final Orders orders;
    private final Pieces pieces;
    private final Lines lines;
    private final Sessions sessions;
    private final FetchFiles fetcher;
    private final Places places;
    private final Clock clock;
    private final JobQueue queue;

    UploadOrders(
            Database database,
            EbicsConnections connections,
            Orders orders,
            Pieces pieces,
            Lines lines,
            Sessions sessions,
            FetchFiles fetcher,
            Places places,
            Jobs jobs,
            Clock clock) {
        this.places = places;
        this.database = database;
        this.connections = connections;
        this.orders = orders;
        this.pieces = pieces;
        this.lines = lines;
        this.sessions = sessions;
        this.fetcher = fetcher;
        this.clock = clock;
        this.queue = jobs.queue("upload-bank-order", Duration.ofSeconds(12));
        queue.runWith(job -> orders.find(new BankOrderId(job.subject()))
                .chain(found -> Steps.ifPresent(
                        found.filter(order -> order.isDue(clock.instant())),
                        order -> queue.keepingLease(job, LONGEST_UPLOAD, attempt(order))))
                .replaceWith(Job.Next.NEVER));
    }

    /** @param size by which a file that was cut short on its way here is known */
    BankOrder take(BankOrderId id, BankConnectionId connection, OrderKind kind, long size, InputStream file)
            throws IOException {
        String fileId = Ids.next("bfl", clock.instant());
        Pieces.Writer writer = pieces.writer(fileId, DownloadedFiles.LARGEST_BYTES);
        try (OutputStream compressing = new DeflaterOutputStream(writer)) {
            file.transferTo(compressing);
        }
        OrderSignature.Hasher hasher = new OrderSignature.Hasher();
        if (Zlib.expand(pieces.reader(fileId), hasher, DownloadedFiles.LARGEST_BYTES) != size) {
            pieces.drop(database, fileId).await().indefinitely();
            throw Problem.unavailable();
        }
        return orders.add(
                        id,
                        connection,
                        new Orders.StoredFile(
                                fileId, kind, writer.size(), HexFormat.of().formatHex(hasher.hash())))
                .chain(() -> orders.state(id))
                .await()
                .indefinitely();
    }

    /** Allows one try. Whoever asks has just asked the gate. */
    Uni<BankOrder> release(BankOrderId id, Mode mode) {
        return database.transaction(transaction -> orders.release(transaction, id)
                        .call(released ->
                                released == 0 ? Steps.done() : queue.schedule(transaction, id, mode, Duration.ZERO)))
                .chain(() -> orders.state(id));
    }

    /** A statement or a status report has shown that the bank has dealt with it. */
    Uni<BankOrder> confirm(BankOrderId id) {
        return orders.find(id)
                .chain(found -> Steps.ifPresent(
                        found.filter(order -> order.state().status().mayBeAtTheBank()),
                        order -> orders.move(
                                database,
                                order,
                                order.state().status(),
                                order.sentAt(),
                                new BankOrder(Status.ACCEPTED, order.state().number(), null))))
                .chain(() -> orders.state(id));
    }

    private Uni<?> attempt(Orders.Order order) {
        return connections
                .find(requireNonNull(order.connection()))
                .chain(found -> found.filter(EbicsConnection::isUsable).isEmpty()
                        ? orders.postpone(
                                order,
                                found.isEmpty()
                                        ? "Its bank connection has been removed. Cancel the batch, and link the account to another connection or to none."
                                        : "The bank connection is not active.")
                        : places.run(
                                found.orElseThrow().mode(),
                                found.orElseThrow().owner(),
                                () -> upload(found.orElseThrow(), order)));
    }

    private Attempt upload(EbicsConnection connection, Orders.Order order) {
        Orders.StoredFile file = requireNonNull(order.file());
        Attempt attempt = new Attempt(connection, order);
        try {
            Optional<String> number = sessions.run(
                    connection,
                    lines.forJob(connection),
                    session -> session.upload(
                            connection.order(file.kind()),
                            connection.contract().signing(),
                            new Session.Payload(pieces.reader(file.id()), file.compressedBytes(), file.hash()),
                            attempt));
            attempt.end(FollowOrders.arrived(
                    number.orElse(null), connection.contract().signing(), Status.UPLOADED));
        } catch (EbicsFailure failure) {
            if (failure.refusesOrder()) {
                attempt.end(new BankOrder(Status.REFUSED, attempt.number, failure.words()));
            } else if (attempt.sentAt == null) {
                orders.postpone(order, failure.words()).await().indefinitely();
            } else {
                attempt.end(new BankOrder(Status.UNKNOWN, attempt.number, failure.words()));
            }
        }
        return attempt;
    }

    /** One try, which knows whether its last segment has gone. */
    private final class Attempt implements Session.LastSegment {
        private final EbicsConnection connection;
        private final Orders.Order order;
        private @Nullable Instant sentAt;
        private @Nullable String number;

        Attempt(EbicsConnection connection, Orders.Order order) {
            this.connection = connection;
            this.order = order;
        }

        @Override
        public void isNext(@Nullable String orderId) {
            Instant now = clock.instant().truncatedTo(ChronoUnit.MILLIS);
            database.transaction(transaction -> fetcher.afterUpload(transaction, connection))
                    .await()
                    .indefinitely();
            if (!orders.beginLastSegment(order.id(), orderId, now)) {
                throw EbicsFailure.noAnswer("It was held back at the last moment.");
            }
            sentAt = now;
            number = orderId;
        }

        void end(BankOrder outcome) {
            database.transaction(transaction -> orders.move(
                                    transaction,
                                    order,
                                    sentAt == null ? Status.WAITING : Status.UNKNOWN,
                                    sentAt == null ? order.sentAt() : sentAt,
                                    outcome)
                            .call(() -> fetcher.afterUpload(transaction, connection)))
                    .await()
                    .indefinitely();
        }
    }
}
