package dev.girolane.ebics;

import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Downloads and uploads for a subscriber who has joined. Every call blocks, and throws {@link EbicsFailure} unless it worked. */
public final class Session {
    /** A million characters of Base64, rounded down to whole blocks. */
    private static final int SEGMENT_BYTES = 750_000;

    private static final int MOST_SEGMENTS = 2_000;

    private final Line line;
    private final Subscriber who;
    private final Requests requests;
    private final UserKeys keys;
    private final BankKeys bank;

    /** Asks for these days again, whether or not they have been delivered. */
    public record Days(LocalDate from, LocalDate to) {}

    /** A download that has arrived. The bank offers it again until it is acknowledged. */
    public record Download(OrderName order, String transactionId) {}

    /** @param hash as {@link OrderSignature} makes it */
    public record Payload(InputStream compressed, long compressedBytes, String hash) {
        public static Payload of(byte[] file) {
            byte[] compressed = Zlib.compress(file);
            return new Payload(
                    new ByteArrayInputStream(compressed),
                    compressed.length,
                    HexFormat.of().formatHex(OrderSignature.hash(file)));
        }
    }

    /** Hears that the segment is about to go after which the bank has the whole order. Throwing keeps it back. */
    public interface LastSegment {
        void isNext(@Nullable String orderId);
    }

    public Session(Line line, Subscriber who, UserKeys keys, BankKeys bank) {
        this.line = line;
        this.who = who;
        this.requests = new Requests(who);
        this.keys = keys;
        this.bank = bank;
    }

    /** Writes the order data, still compressed, or returns nothing if the bank has none. */
    public Optional<Download> download(OrderName order, @Nullable Days days, OutputStream compressed)
            throws IOException {
        Answer first;
        try {
            first = ask(order.label(), downloadRequest(order, days), null, Function.identity());
        } catch (EbicsFailure failure) {
            if (failure.isSigned() && failure.says(ReturnCode.NO_DOWNLOAD_DATA_AVAILABLE)) {
                return Optional.empty();
            }
            throw failure;
        }
        try {
            String transaction = transactionOf(first);
            int count = first.message().number("header/static/NumSegments");
            if (count > MOST_SEGMENTS) {
                throw new BadMessage("it announces more than " + MOST_SEGMENTS + " segments");
            }
            first.key(keys.encryption())
                    .decrypt(
                            IntStream.rangeClosed(1, count)
                                    .mapToObj(number -> number == 1
                                            ? first.orderData().text()
                                            : fetchSegment(order, transaction, number, count))
                                    .iterator(),
                            compressed);
            return Optional.of(new Download(order, transaction));
        } catch (BadMessage unreadable) {
            throw Line.unreadable(unreadable);
        }
    }

    /** @param stored whether the bank may mark it as delivered, and never offer it again */
    public void acknowledge(Download download, boolean stored) {
        Xml message = requests.within(download.transactionId(), "Receipt");
        AuthSignature.mark(message.get("body").add("TransferReceipt")).put("ReceiptCode", stored ? 0 : 1);
        ask(download.order().label() + ", receipt", message, download.transactionId(), Answer::code);
    }

    /** Reads something small, and leaves it at the bank. */
    public <T> Optional<T> look(OrderName order, @Nullable Days days, Function<byte[], T> read) {
        ByteArrayOutputStream compressed = new ByteArrayOutputStream() {
            @Override
            public synchronized void write(byte[] content, int offset, int length) {
                if (size() > SEGMENT_BYTES) {
                    throw new BadMessage("it is too large for this order");
                }
                super.write(content, offset, length);
            }
        };
        try {
            Optional<Download> found = download(order, days, compressed);
            found.ifPresent(download -> acknowledge(download, false));
            return found.map(download -> read.apply(Zlib.expand(compressed.toByteArray())));
        } catch (BadMessage unreadable) {
            throw Line.unreadable(unreadable);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    /** HTD. */
    public Optional<CustomerData> customerData() {
        return look(OrderName.of("HTD"), null, data -> CustomerData.read(Xml.parse(data)));
    }

    /** Returns the bank's number for the order, if it gives one. Until the last segment has gone, the bank can carry out nothing. */
    public Optional<String> upload(OrderName order, Signing signing, Payload file, LastSegment listener)
            throws IOException {
        int count = TransactionKey.segmentsFor(file.compressedBytes(), SEGMENT_BYTES);
        TransactionKey key = TransactionKey.random();
        Answer first = ask(order.label(), uploadRequest(order, signing, file.hash(), key, count), null, answer -> {
            transactionOf(answer);
            return answer;
        });
        String transaction = transactionOf(first);
        List<String> orderIds =
                new ArrayList<>(Stream.ofNullable(first.orderId()).toList());
        key.encrypt(file.compressed(), SEGMENT_BYTES, (number, encrypted) -> {
            Xml message = requests.segment(transaction, number, count);
            message.get("body").add("DataTransfer").add("OrderData").saying(encrypted);
            if (number == count) {
                listener.isNext(first.orderId());
            }
            ask(
                            order.label() + ", segment " + number,
                            message,
                            transaction,
                            answer ->
                                    Optional.ofNullable(inPhase(answer, number).orderId()))
                    .ifPresent(orderIds::add);
        });
        return orderIds.stream().findFirst();
    }

    /** HCS: gives the bank three new keys, signed with the old one, so that no letter is needed. */
    public void changeKeys(UserKeys next) {
        byte[] data =
                requests.keys("HCSRequestOrderData", next, KeyUse.AUTHENTICATION, KeyUse.ENCRYPTION, KeyUse.SIGNATURE);
        try {
            upload(OrderName.of("HCS"), Signing.GIROLANE, Payload.of(data), orderId -> {});
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    /** SPR: has the bank stop accepting these keys. It has no file, and its signature is of one space. */
    public void suspend() {
        ask(
                "SPR",
                uploadRequest(
                        OrderName.of("SPR"),
                        Signing.GIROLANE,
                        Payload.of(new byte[] {' '}).hash(),
                        TransactionKey.random(),
                        0),
                null,
                Answer::code);
    }

    private String fetchSegment(OrderName order, String transaction, int number, int count) {
        return ask(
                order.label() + ", segment " + number,
                requests.segment(transaction, number, count),
                transaction,
                answer -> inPhase(answer, number).orderData().text());
    }

    /** An earlier answer of the same transaction has a good signature too. */
    private static Answer inPhase(Answer answer, int segment) {
        Xml mutable = answer.message().get("header/mutable");
        if (!mutable.text("TransactionPhase").equals("Transfer")
                || (mutable.find("SegmentNumber").isPresent() && mutable.number("SegmentNumber") != segment)) {
            throw new BadMessage("it is about another segment");
        }
        return answer;
    }

    private Xml downloadRequest(OrderName order, @Nullable Days days) {
        Xml message = who.version().message("ebicsRequest");
        Xml details = requests.beginHeader(message, line.now(), requireNonNullElse(order.orderType(), "BTD"), "DZHNN");
        Xml parameters = details.add(
                order.service() != null
                        ? "BTDOrderParams"
                        : order.fileFormat() != null ? "FDLOrderParams" : "StandardOrderParams");
        if (order.service() != null) {
            order.writeService(parameters);
        }
        if (days != null) {
            parameters.add("DateRange").put("Start", days.from()).put("End", days.to());
        }
        parameters.put("FileFormat", order.fileFormat());
        requests.endHeader(message, bank, null);
        Requests.body(message);
        return message;
    }

    private Xml uploadRequest(OrderName order, Signing signing, String fileHash, TransactionKey key, int segments) {
        Xml message = who.version().message("ebicsRequest");
        String attribute = segments == 0 ? "UZHNN" : signing == Signing.ONLINE_BANKING ? "DZHNN" : "OZHNN";
        Xml details =
                requests.beginHeader(message, line.now(), requireNonNullElse(order.orderType(), "BTU"), attribute);
        if (order.service() == null) {
            details.add(order.fileFormat() != null ? "FULOrderParams" : "StandardOrderParams")
                    .put("FileFormat", order.fileFormat());
        } else {
            Xml parameters = details.add("BTUOrderParams");
            order.writeService(parameters);
            if (signing != Signing.ONLINE_BANKING) {
                parameters.add("SignatureFlag").with("requestEDS", signing == Signing.DISTRIBUTED ? "true" : null);
            }
        }
        requests.endHeader(message, bank, segments);
        byte[] hash = HexFormat.of().parseHex(fileHash);
        Xml transfer = Requests.body(message).add("DataTransfer");
        key.describe(transfer, bank.encryption(), who.hashesCertificates());
        AuthSignature.mark(transfer.add("SignatureData"))
                .saying(key.pack(OrderSignature.write(hash, who, keys.signature())));
        if (who.version() == Version.H005) {
            transfer.add("DataDigest")
                    .with("SignatureVersion", KeyUse.SIGNATURE.process())
                    .saying(hash);
        }
        return message;
    }

    private <T> T ask(String step, Xml message, @Nullable String transaction, Function<Answer, T> read) {
        return line.ask(
                step, AuthSignature.sign(message, keys.authentication()), bank.authentication(), transaction, read);
    }

    private static String transactionOf(Answer first) {
        String id = first.transactionId();
        if (id == null) {
            throw new BadMessage("it has no TransactionID");
        }
        return id;
    }
}
