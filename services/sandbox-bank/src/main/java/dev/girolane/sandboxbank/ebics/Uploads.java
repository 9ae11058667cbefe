package dev.girolane.sandboxbank.ebics;

import static java.util.Objects.requireNonNull;

import dev.girolane.ebics.BadMessage;
import dev.girolane.ebics.KeyUse;
import dev.girolane.ebics.OrderKind;
import dev.girolane.ebics.OrderName;
import dev.girolane.ebics.OrderSignature;
import dev.girolane.ebics.ReturnCode;
import dev.girolane.ebics.Signing;
import dev.girolane.ebics.TransactionKey;
import dev.girolane.ebics.Version;
import dev.girolane.ebics.Xml;
import jakarta.inject.Singleton;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.stream.IntStream;

/** Receives an order segment by segment, and checks its signature and its account once it is whole. */
@Singleton
final class Uploads {
    private static final int MOST_SEGMENTS = 10;
    private static final int LONGEST_SEGMENT = 1024 * 1024;

    private final Host host;
    private final Users users;
    private final OpenTransactions transactions;
    private final KeyManagement keys;
    private final Orders orders;
    private final Notices notices;

    Uploads(Host host, Users users, OpenTransactions transactions, KeyManagement keys, Orders orders, Notices notices) {
        this.host = host;
        this.users = users;
        this.transactions = transactions;
        this.keys = keys;
        this.orders = orders;
        this.notices = notices;
    }

    void begin(User user, Xml request, Reply reply) {
        Version version = reply.version();
        Xml details = request.get("header/static/OrderDetails");
        Xml transfer = request.get("body/DataTransfer");
        OrderName name = Catalogue.nameIn(details, version);
        int segments = request.number("header/static/NumSegments");
        boolean suspends = name.equals(OrderName.of("SPR"));
        Refusal.unless(segments <= MOST_SEGMENTS, ReturnCode.MAX_SEGMENTS_EXCEEDED);
        Refusal.unless(suspends == (segments == 0), ReturnCode.INVALID_REQUEST_CONTENT);
        Refusal.unless(
                version == Version.H005
                        || suspends == details.text("OrderAttribute").equals("UZHNN"),
                ReturnCode.INCOMPATIBLE_ORDER_ATTRIBUTE);
        OrderKind kind = suspends || name.equals(OrderName.of("HCS"))
                ? null
                : Catalogue.kindsOf(name, version, user, true).iterator().next();
        String wrapped = transfer.text("DataEncryptionInfo/TransactionKey");
        OpenTransaction.Upload upload = new OpenTransaction.Upload(
                kind,
                signing(details, version),
                wrapped,
                signatureOf(user, transfer.get("SignatureData").bytes(), unwrap(wrapped), version),
                transfer.optionalText("DataDigest"));
        OpenTransaction open = new OpenTransaction(
                OpenTransactions.nextId(), user.userId(), version, users.nextOrderId(user), segments, null, upload);
        if (suspends) {
            requireSigned(user, upload, new byte[] {' '});
            users.change(user.userId(), User::suspending);
        } else {
            transactions.begin(open, 0);
        }
        reply.within(open.id(), "Initialisation");
        reply.ofOrder(open.orderId());
    }

    void segment(User user, OpenTransaction open, Xml request, Reply reply) throws IOException {
        int number = request.number("header/mutable/SegmentNumber");
        boolean last = request.get("header/mutable/SegmentNumber")
                .attribute("lastSegment")
                .matches("true|1");
        String content = request.text("body/DataTransfer/OrderData");
        reply.ofOrder(open.orderId());
        Refusal.unless(content.length() <= LONGEST_SEGMENT, ReturnCode.SEGMENT_SIZE_EXCEEDED);
        Refusal.unless(!last || number >= open.segments(), ReturnCode.TX_SEGMENT_NUMBER_UNDERRUN);
        Refusal.unless(last || number != open.segments(), ReturnCode.INVALID_REQUEST_CONTENT);
        transactions.advance(open, number);
        transactions.keep(open, number, content);
        reply.ofSegment(number, open.segments());
        if (last) {
            try {
                finish(user, open);
            } catch (BadMessage unreadable) {
                throw ended(open, new Refusal(ReturnCode.INVALID_ORDER_DATA_FORMAT));
            } catch (Refusal refusal) {
                throw ended(open, refusal);
            }
        }
    }

    private void finish(User user, OpenTransaction open) throws IOException {
        OpenTransaction.Upload upload = requireNonNull(open.upload());
        ByteArrayOutputStream compressed = new ByteArrayOutputStream();
        unwrap(upload.wrappedKey())
                .decrypt(
                        IntStream.rangeClosed(1, open.segments())
                                .mapToObj(number -> transactions.segment(open, number))
                                .iterator(),
                        compressed);
        byte[] file = Orders.expand(compressed.toByteArray());
        requireSigned(user, upload, file);
        if (upload.kind() == null) {
            keys.replace(user, file, open.version());
            transactions.end(
                    open,
                    transaction -> notices.record(
                            transaction,
                            user.userId(),
                            open.orderId(),
                            Notices.Step.RECEIVED,
                            Notices.Step.SIGNED,
                            Notices.Step.DONE));
        } else {
            Orders.Order order = orders.check(user, open.orderId(), upload.kind(), upload.signing(), file);
            transactions.end(open, transaction -> orders.add(transaction, order, compressed.toByteArray()));
        }
    }

    private Refusal ended(OpenTransaction open, Refusal refusal) {
        Notices.Step why = switch (refusal.code()) {
            case SIGNATURE_VERIFICATION_FAILED -> Notices.Step.WRONG_SIGNATURE;
            case ACCOUNT_AUTHORISATION_FAILED -> Notices.Step.OTHERS_ACCOUNT;
            case AUTHORISATION_ORDER_TYPE_FAILED -> Notices.Step.TOO_FEW_RIGHTS;
            default -> Notices.Step.UNREADABLE;
        };
        transactions.end(
                open,
                transaction -> notices.record(
                        transaction, open.userId(), open.orderId(), Notices.Step.RECEIVED, why, Notices.Step.FAILED));
        return refusal;
    }

    private static void requireSigned(User user, OpenTransaction.Upload upload, byte[] file) {
        byte[] hash = OrderSignature.hash(file);
        Base64.Decoder base64 = Base64.getMimeDecoder();
        Refusal.unless(
                (upload.announcedHash() == null || MessageDigest.isEqual(hash, base64.decode(upload.announcedHash())))
                        && OrderSignature.verifies(hash, base64.decode(upload.signature()), user.key(KeyUse.SIGNATURE)),
                ReturnCode.SIGNATURE_VERIFICATION_FAILED);
    }

    private static String signatureOf(User user, byte[] signatureData, TransactionKey key, Version version) {
        try {
            Xml data = Xml.parse(key.unpack(signatureData));
            Xml one = data.get("OrderSignatureData");
            Refusal.unless(
                    data.namespace().equals(version.signatureNamespace())
                            && one.text("SignatureVersion").equals("A006"),
                    ReturnCode.INVALID_SIGNATURE_FILE_FORMAT);
            Refusal.unless(one.text("PartnerID").equals(user.partnerId()), ReturnCode.PARTNER_ID_MISMATCH);
            Refusal.unless(one.text("UserID").equals(user.userId()), ReturnCode.SIGNER_UNKNOWN);
            return Base64.getEncoder().encodeToString(one.get("SignatureValue").bytes());
        } catch (BadMessage unreadable) {
            throw new Refusal(ReturnCode.INVALID_SIGNATURE_FILE_FORMAT);
        }
    }

    /** In EBICS 2.5 a signed order that lacks signatures is always held for them. */
    private static Signing signing(Xml details, Version version) {
        if (version == Version.H004) {
            return details.text("OrderAttribute").equals("DZHNN") ? Signing.ONLINE_BANKING : Signing.DISTRIBUTED;
        }
        return Catalogue.parameters(details)
                .find("SignatureFlag")
                .map(flag -> flag.attribute("requestEDS").matches("true|1") ? Signing.DISTRIBUTED : Signing.GIROLANE)
                .orElse(Signing.ONLINE_BANKING);
    }

    private TransactionKey unwrap(String wrapped) {
        return TransactionKey.unwrap(
                Base64.getMimeDecoder().decode(wrapped), host.keys().encryption());
    }
}
