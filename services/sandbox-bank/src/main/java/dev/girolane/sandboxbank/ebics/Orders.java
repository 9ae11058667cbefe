package dev.girolane.sandboxbank.ebics;

import dev.girolane.database.Database;
import dev.girolane.database.Retention;
import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.ebics.OrderKind;
import dev.girolane.ebics.ReturnCode;
import dev.girolane.ebics.Signing;
import dev.girolane.ebics.Zlib;
import dev.girolane.money.Iban;
import dev.girolane.sandboxbank.account.Accounts;
import dev.girolane.sandboxbank.debit.UploadedDebits;
import dev.girolane.sandboxbank.fault.Fault;
import dev.girolane.sandboxbank.fault.Faults;
import dev.girolane.web.problem.Problem;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.NoSuchElementException;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** Keeps the payment files that have arrived, until they are authorised. */
@Singleton
@Startup
final class Orders {
    private static final int LARGEST_BYTES = 32 * 1024 * 1024;

    private final Database database;
    private final Accounts accounts;
    private final Faults faults;
    private final Notices notices;
    private final Clock clock;
    private volatile Runnable onAuthorised = () -> {};

    @Schema(name = "SandboxEbicsOrderStatus")
    public enum Status {
        AWAITING_SIGNATURE,
        AUTHORISED,
        CARRIED_OUT,
        CANCELLED
    }

    @Schema(name = "SandboxEbicsOrder")
    public record Order(
            String userId,
            String orderId,
            OrderKind kind,
            Iban iban,
            String messageId,
            Status status,
            Instant createdAt) {}

    Orders(Database database, Accounts accounts, Faults faults, Notices notices, Retention retention, Clock clock) {
        this.database = database;
        this.accounts = accounts;
        this.faults = faults;
        this.notices = notices;
        this.clock = clock;
        retention.keep("ebics_order", "created_at", Duration.ofDays(60));
    }

    void whenAuthorised(Runnable wake) {
        onAuthorised = wake;
    }

    static byte[] expand(byte[] compressed) {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        Zlib.expand(new ByteArrayInputStream(compressed), file, LARGEST_BYTES);
        return file.toByteArray();
    }

    static boolean isOfDebits(OrderKind kind) {
        return kind == OrderKind.CORE_DEBITS || kind == OrderKind.B2B_DEBITS;
    }

    /** What is wrong with a single payment is said later, in a status report. */
    Order check(User user, String orderId, OrderKind kind, Signing signing, byte[] file) {
        TransferFile transfers = isOfDebits(kind) ? null : TransferFile.read(file);
        Iban iban = transfers != null ? transfers.debtor() : creditorIn(file);
        Refusal.unless(
                accounts.openedBy(database, user.tenant()).await().indefinitely().stream()
                        .anyMatch(own -> own.iban().equals(iban)),
                ReturnCode.ACCOUNT_AUTHORISATION_FAILED);
        boolean enough = signing != Signing.ONLINE_BANKING
                && user.terms().signsAlone()
                && faults.onAccount(database, Fault.Kind.SIGNATURE, iban)
                        .await()
                        .indefinitely()
                        .isEmpty();
        Refusal.unless(enough || signing != Signing.GIROLANE, ReturnCode.AUTHORISATION_ORDER_TYPE_FAILED);
        try {
            return new Order(
                    user.userId(),
                    orderId,
                    kind,
                    iban,
                    transfers != null ? transfers.messageId() : UploadedDebits.messageId(file, iban),
                    enough ? Status.AUTHORISED : Status.AWAITING_SIGNATURE,
                    clock.instant());
        } catch (Problem noPain008) {
            throw new Refusal(ReturnCode.INVALID_ORDER_DATA_FORMAT);
        }
    }

    Uni<Void> add(Transaction transaction, Order order, byte[] compressed) {
        transaction.afterCommit(onAuthorised);
        return transaction
                .execute(Statement.of(
                        "INSERT INTO ebics_order VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                        order.userId(),
                        order.orderId(),
                        order.kind(),
                        order.iban(),
                        order.messageId(),
                        order.status(),
                        Base64.getEncoder().encodeToString(compressed),
                        order.createdAt()))
                .chain(() -> notices.record(
                        transaction,
                        order.userId(),
                        order.orderId(),
                        Notices.Step.RECEIVED,
                        Notices.Step.SIGNED,
                        order.status() == Status.AUTHORISED ? Notices.Step.DONE : Notices.Step.HELD));
    }

    /** What people do at the bank to an order that waits for them. Doing the same again changes nothing. */
    void decide(User user, String orderId, boolean signed) {
        database.transaction(transaction -> transaction
                        .first(
                                Statement.of(
                                        "SELECT status FROM ebics_order WHERE user_id = ? AND order_id = ? FOR UPDATE",
                                        user.userId(),
                                        orderId),
                                row -> row.constant("status", Status.class))
                        .map(found -> found.orElseThrow(() -> Problem.notFound("order")))
                        .chain(status -> {
                            if (status != Status.AWAITING_SIGNATURE && signed == (status == Status.CANCELLED)) {
                                throw Problem.conflict(
                                        "order_decided", signed ? "This order is cancelled." : "This order is signed.");
                            }
                            return status != Status.AWAITING_SIGNATURE
                                    ? Steps.done()
                                    : transaction
                                            .execute(Statement.of(
                                                    "UPDATE ebics_order SET status = ? WHERE user_id = ? AND order_id = ?",
                                                    signed ? Status.AUTHORISED : Status.CANCELLED,
                                                    user.userId(),
                                                    orderId))
                                            .chain(() -> notices.record(
                                                    transaction,
                                                    user.userId(),
                                                    orderId,
                                                    signed ? Notices.Step.RELEASED : Notices.Step.CANCELLED,
                                                    signed ? Notices.Step.DONE : Notices.Step.FAILED));
                        }))
                .await()
                .indefinitely();
        onAuthorised.run();
    }

    List<Order> latest(User user) {
        return database.list(
                        Statement.of(
                                "SELECT user_id, order_id, kind, iban, message_id, status, created_at FROM ebics_order WHERE user_id = ? ORDER BY created_at DESC LIMIT 200",
                                user.userId()),
                        Orders::read)
                .await()
                .indefinitely();
    }

    static Order read(Row row) {
        return new Order(
                row.text("user_id"),
                row.text("order_id"),
                row.constant("kind", OrderKind.class),
                new Iban(row.text("iban")),
                row.text("message_id"),
                row.constant("status", Status.class),
                row.instant("created_at"));
    }

    private static Iban creditorIn(byte[] file) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try {
            XMLStreamReader xml = factory.createXMLStreamReader(new ByteArrayInputStream(file));
            while (!(xml.isStartElement() && xml.getLocalName().equals("CdtrAcct"))) {
                xml.next();
            }
            xml.nextTag();
            xml.nextTag();
            return new Iban(xml.getElementText());
        } catch (XMLStreamException | NoSuchElementException | IllegalArgumentException unfit) {
            throw new Refusal(ReturnCode.INVALID_ORDER_DATA_FORMAT);
        }
    }
}
