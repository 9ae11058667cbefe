package dev.girolane.sandboxbank.ebics;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.girolane.database.Database;
import dev.girolane.ebics.OrderKind;
import dev.girolane.ebics.OrderName;
import dev.girolane.ebics.ReturnCode;
import dev.girolane.ebics.Session;
import dev.girolane.ebics.TransactionKey;
import dev.girolane.ebics.Version;
import dev.girolane.ebics.Xml;
import dev.girolane.sandboxbank.account.Accounts;
import jakarta.inject.Singleton;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/** Hands out what waits for a user, and offers it again until a positive receipt has come. */
@Singleton
final class Downloads {
    /** A quarter of what EBICS allows, so that clients meet segments sooner. */
    private static final int SEGMENT_BYTES = 192_000;

    private final Database database;
    private final Accounts accounts;
    private final Users users;
    private final OpenTransactions transactions;
    private final StatementWriter statements;
    private final Notices notices;

    private interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private record Offer(List<Content> files, boolean zipped, OpenTransaction.Delivery delivery) {}

    Downloads(
            Database database,
            Accounts accounts,
            Users users,
            OpenTransactions transactions,
            StatementWriter statements,
            Notices notices) {
        this.database = database;
        this.accounts = accounts;
        this.users = users;
        this.transactions = transactions;
        this.statements = statements;
        this.notices = notices;
    }

    void begin(User user, Xml details, Reply reply) throws IOException {
        Refusal.unless(
                reply.version() == Version.H005
                        || details.text("OrderAttribute").equals("DZHNN"),
                ReturnCode.INCOMPATIBLE_ORDER_ATTRIBUTE);
        Session.Days days = Catalogue.parameters(details)
                .find("DateRange")
                .map(range ->
                        new Session.Days(LocalDate.parse(range.text("Start")), LocalDate.parse(range.text("End"))))
                .orElse(null);
        Offer offer = offer(user, Catalogue.nameIn(details, reply.version()), days, reply.version());
        Refusal.unless(!offer.files().isEmpty(), ReturnCode.NO_DOWNLOAD_DATA_AVAILABLE);
        Path compressed = Files.createTempFile("girolane-ebics", null);
        try {
            write(offer, compressed);
            OpenTransaction open = new OpenTransaction(
                    OpenTransactions.nextId(),
                    user.userId(),
                    reply.version(),
                    users.nextOrderId(user),
                    TransactionKey.segmentsFor(Files.size(compressed), SEGMENT_BYTES),
                    days == null ? offer.delivery() : OpenTransaction.Delivery.NOTHING,
                    null);
            transactions.begin(open, 1);
            TransactionKey key = TransactionKey.random();
            try (InputStream content = Files.newInputStream(compressed)) {
                key.encrypt(
                        content,
                        SEGMENT_BYTES,
                        (number, encrypted) -> transactions.keep(
                                open, number, Base64.getEncoder().encodeToString(encrypted)));
            }
            reply.within(open.id(), "Initialisation");
            reply.ofOrder(open.orderId());
            reply.announce(open.segments());
            reply.encryptedWith(key, user);
            handOut(open, 1, reply);
        } finally {
            Files.delete(compressed);
        }
    }

    void segment(OpenTransaction open, int number, Reply reply) {
        transactions.advance(open, number);
        handOut(open, number, reply);
    }

    void receipt(OpenTransaction open, boolean positive, Reply reply) {
        OpenTransaction.Delivery delivery =
                positive ? requireNonNull(open.delivery()) : OpenTransaction.Delivery.NOTHING;
        transactions.end(
                open,
                transaction -> statements
                        .markDelivered(transaction, open.userId(), delivery)
                        .chain(() -> notices.markDelivered(transaction, delivery.notices())));
        reply.saying(positive ? ReturnCode.DOWNLOAD_POSTPROCESS_DONE : ReturnCode.DOWNLOAD_POSTPROCESS_SKIPPED);
    }

    private void handOut(OpenTransaction open, int number, Reply reply) {
        reply.ofSegment(number, open.segments());
        reply.carrying(transactions.segment(open, number));
    }

    private Offer offer(User user, OrderName name, Session.@Nullable Days days, Version version) {
        if (name.equals(OrderName.of("HTD"))) {
            return new Offer(
                    List.of(of(Catalogue.customerData(
                            user,
                            accounts.openedBy(database, user.tenant()).await().indefinitely(),
                            version))),
                    false,
                    OpenTransaction.Delivery.NOTHING);
        }
        Set<OrderKind> kinds = Catalogue.kindsOf(name, version, user, false);
        OrderKind kind = kinds.iterator().next();
        boolean inContainer = name.container() != null || (version == Version.H004 && name.fileFormat() == null);
        if (kind.hasEntries()) {
            List<StatementWriter.Range> ranges = statements.waiting(user, kind, days);
            return new Offer(
                    ranges.stream()
                            .<Content>map(range -> out -> statements.write(kind, range, out))
                            .toList(),
                    kind != OrderKind.MT940 && (inContainer || ranges.size() > 1),
                    new OpenTransaction.Delivery(
                            kinds,
                            ranges.stream()
                                    .collect(Collectors.toMap(
                                            range -> range.iban().value(), StatementWriter.Range::last)),
                            List.of()));
        }
        List<Notices.Notice> waiting = notices.waiting(user, kinds, days);
        OpenTransaction.Delivery delivery = new OpenTransaction.Delivery(
                kinds, Map.of(), waiting.stream().map(Notices.Notice::id).toList());
        return kind == OrderKind.PROTOCOL
                ? new Offer(
                        waiting.isEmpty() ? List.of() : List.of(of(notices.protocol(user, waiting))), false, delivery)
                : new Offer(
                        waiting.stream()
                                .map(report -> of(report.content().getBytes(UTF_8)))
                                .toList(),
                        inContainer || waiting.size() > 1,
                        delivery);
    }

    private static Content of(byte[] file) {
        return out -> out.write(file);
    }

    private static void write(Offer offer, Path compressed) throws IOException {
        try (OutputStream out = new DeflaterOutputStream(new BufferedOutputStream(Files.newOutputStream(compressed)))) {
            if (offer.zipped()) {
                zip(offer.files(), out);
            } else {
                for (Content file : offer.files()) {
                    file.writeTo(out);
                }
            }
        }
    }

    private static void zip(List<Content> files, OutputStream out) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            for (int i = 0; i < files.size(); i++) {
                zip.putNextEntry(new ZipEntry(String.format(Locale.ROOT, "%06d.xml", i + 1)));
                files.get(i).writeTo(zip);
            }
        }
    }
}
