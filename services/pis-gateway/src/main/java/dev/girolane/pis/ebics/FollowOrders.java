package dev.girolane.pis.ebics;

import static java.util.Objects.requireNonNull;

import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.ebics.BankProtocol;
import dev.girolane.ebics.OrderKind;
import dev.girolane.ebics.Session;
import dev.girolane.ebics.Signing;
import dev.girolane.model.files.BankOrder;
import dev.girolane.model.files.BankOrder.Status;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Holds the orders that may be at the bank against its protocol. */
@Singleton
final class FollowOrders {
    /** The bank's clock may differ from ours, and an upload begins some time before its last segment. */
    private static final Duration LEEWAY = Duration.ofHours(6);

    private final Database database;
    private final Orders orders;
    private final Clock clock;

    FollowOrders(Database database, Orders orders, Clock clock) {
        this.database = database;
        this.orders = orders;
        this.clock = clock;
    }

    Uni<Void> apply(Transaction transaction, EbicsConnection connection, BankProtocol protocol) {
        return orders.atTheBank(transaction, connection.id())
                .chain(open -> Steps.each(
                        open,
                        order -> Steps.ifPresent(
                                after(
                                        order.state(),
                                        requireNonNull(order.sentAt()),
                                        connection.contract().signing(),
                                        protocol),
                                next -> orders.move(
                                        transaction, order, order.state().status(), order.sentAt(), next))));
    }

    /** Another program of the same customer may have fetched the protocol first, so the days of a lost answer are asked for by date. */
    void askAboutUnknown(EbicsConnection connection, Session session) {
        Optional<Instant> oldest = open(connection).stream()
                .filter(order -> order.state().status() == Status.UNKNOWN
                        && order.state().number() != null)
                .map(order -> requireNonNull(order.sentAt()))
                .min(Comparator.naturalOrder());
        oldest.map(sent -> new Session.Days(
                        LocalDate.ofInstant(sent.minus(LEEWAY), ZoneOffset.UTC),
                        LocalDate.now(clock.withZone(ZoneId.of("Europe/Berlin")))))
                .flatMap(days -> session.look(connection.order(OrderKind.PROTOCOL), days, BankProtocol::read))
                .ifPresent(protocol -> database.transaction(transaction -> apply(transaction, connection, protocol))
                        .await()
                        .indefinitely());
    }

    /** The bank is asked less often the longer the newest has waited. */
    Optional<Duration> untilNextLook(EbicsConnection connection, Duration shortest) {
        return open(connection).stream()
                .map(order -> Duration.between(requireNonNull(order.sentAt()), clock.instant())
                        .dividedBy(4))
                .min(Comparator.naturalOrder())
                .map(wait -> Collections.max(List.of(wait, shortest)));
    }

    /** What is released in online banking is out of the protocol's sight, which ends once the file has been passed on. */
    static BankOrder arrived(@Nullable String number, Signing signing, Status otherwise) {
        return new BankOrder(signing == Signing.ONLINE_BANKING ? Status.AWAITING_SIGNATURE : otherwise, number, null);
    }

    static Optional<BankOrder> after(BankOrder order, Instant sentAt, Signing signing, BankProtocol protocol) {
        String number = order.number();
        boolean unknown = order.status() == Status.UNKNOWN;
        return Optional.ofNullable(number)
                .flatMap(own -> protocol.on(own, sentAt.minus(LEEWAY)))
                .map(verdict -> switch (verdict.fate()) {
                    case BROKEN_OFF ->
                        unknown
                                ? new BankOrder(
                                        Status.WAITING, null, "The bank says that the last upload never arrived whole.")
                                : order;
                    case RECEIVED -> unknown ? arrived(number, signing, Status.UPLOADED) : order;
                    case AWAITS_SIGNATURES -> new BankOrder(Status.AWAITING_SIGNATURE, number, null);
                    case ACCEPTED -> arrived(number, signing, Status.ACCEPTED);
                    case REFUSED ->
                        new BankOrder(
                                Status.REFUSED,
                                number,
                                "The bank will not carry it out"
                                        + (verdict.why() == null ? "." : ", because " + verdict.why() + "."));
                })
                .filter(next -> !next.equals(order));
    }

    private List<Orders.Order> open(EbicsConnection connection) {
        return orders.atTheBank(database, connection.id()).await().indefinitely();
    }
}
