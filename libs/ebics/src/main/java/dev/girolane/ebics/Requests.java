package dev.girolane.ebics;

import dev.girolane.model.id.Ids;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** Writes the parts that one subscriber's requests share. */
record Requests(Subscriber who) {
    private static final int NONCE_BYTES = 16;

    /** Returns the {@code OrderDetails}, after which {@link #endHeader} must come. A request that is not signed has no time. */
    Xml beginHeader(Xml message, @Nullable Instant now, String orderType, String attribute) {
        Xml fixed = AuthSignature.mark(message.add("header")).add("static").put("HostID", who.hostId());
        if (now != null) {
            fixed.put("Nonce", HexFormat.of().withUpperCase().formatHex(Ids.randomBytes(NONCE_BYTES)))
                    .put("Timestamp", now.truncatedTo(ChronoUnit.SECONDS));
        }
        fixed.put("PartnerID", who.partnerId())
                .put("UserID", who.userId())
                .add("Product")
                .with("Language", "en")
                .saying("Girolane");
        return fixed.add("OrderDetails")
                .put(who.version().orderTypeElement(), orderType)
                .put("OrderAttribute", who.version() == Version.H004 ? attribute : null);
    }

    /** @param bank absent while its keys are not known */
    void endHeader(Xml message, @Nullable BankKeys bank, @Nullable Integer segments) {
        Xml fixed = message.get("header/static");
        if (bank != null) {
            Xml digests = fixed.add("BankPubKeyDigests");
            bank.authentication().name(digests.add("Authentication"), KeyUse.AUTHENTICATION, who.hashesCertificates());
            bank.encryption().name(digests.add("Encryption"), KeyUse.ENCRYPTION, who.hashesCertificates());
        }
        fixed.put("SecurityMedium", "0000").put("NumSegments", segments);
        message.get("header").add("mutable").put("TransactionPhase", bank == null ? null : "Initialisation");
    }

    /** A later request of a transaction, up to its empty body. */
    Xml within(String transaction, String phase) {
        Xml message = who.version().message("ebicsRequest");
        Xml header = AuthSignature.mark(message.add("header"));
        header.add("static").put("HostID", who.hostId()).put("TransactionID", transaction);
        header.add("mutable").put("TransactionPhase", phase);
        body(message);
        return message;
    }

    Xml segment(String transaction, int number, int count) {
        Xml message = within(transaction, "Transfer");
        message.get("header/mutable")
                .add("SegmentNumber")
                .with("lastSegment", Boolean.toString(number == count))
                .saying(Integer.toString(number));
        return message;
    }

    /** Leaves room for the signature, and returns the body. */
    static Xml body(Xml message) {
        message.add("AuthSignature");
        return message.add("body");
    }

    /** The order data of INI, HIA or HCS. */
    byte[] keys(String root, UserKeys keys, KeyUse... uses) {
        Version version = who.version();
        Xml data = Xml.root(uses.length == 1 ? version.signatureNamespace() : version.namespace(), root);
        for (KeyUse use : uses) {
            String name = use.word() + "PubKeyInfo";
            Xml info = use == KeyUse.SIGNATURE && uses.length > 1
                    ? data.addIn(version.signatureNamespace(), name)
                    : data.add(name);
            keys.known(use).write(info, use, version, who.sendsCertificates());
        }
        return data.put("PartnerID", who.partnerId())
                .put("UserID", who.userId())
                .written();
    }
}
