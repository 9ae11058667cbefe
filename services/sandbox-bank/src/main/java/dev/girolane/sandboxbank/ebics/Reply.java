package dev.girolane.sandboxbank.ebics;

import dev.girolane.ebics.AuthSignature;
import dev.girolane.ebics.KeyUse;
import dev.girolane.ebics.ReturnCode;
import dev.girolane.ebics.TransactionKey;
import dev.girolane.ebics.Version;
import dev.girolane.ebics.Xml;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The answer to one request, which is filled in as the request is served. A refusal still names the transaction and the order. */
final class Reply {
    private static final int LONGEST_REPORT = 256;

    private final Version version;
    private final boolean ofKeys;
    private String phase = "Initialisation";
    private ReturnCode code = ReturnCode.OK;
    private @Nullable String transactionId;
    private @Nullable String orderId;
    private @Nullable Integer segments;
    private @Nullable Integer segment;
    private boolean last;
    private @Nullable Consumer<Xml> encryption;
    private @Nullable String data;

    Reply(Version version, boolean ofKeys) {
        this.version = version;
        this.ofKeys = ofKeys;
    }

    Version version() {
        return version;
    }

    void within(String transaction, String inPhase) {
        transactionId = transaction;
        phase = inPhase;
    }

    void ofOrder(String order) {
        orderId = order;
    }

    void announce(int count) {
        segments = count;
    }

    void ofSegment(int number, int count) {
        segment = number;
        last = number == count;
    }

    void encryptedWith(TransactionKey key, User receiver) {
        encryption = transfer -> key.describe(transfer, receiver.key(KeyUse.ENCRYPTION), version == Version.H005);
    }

    void carrying(String base64) {
        data = base64;
    }

    void saying(ReturnCode other) {
        code = other;
    }

    byte[] written(@Nullable Refusal refusal, Host.Keys bank) {
        Xml message = version.message(ofKeys ? "ebicsKeyManagementResponse" : "ebicsResponse");
        Xml header = AuthSignature.mark(message.add("header"));
        header.add("static").put("TransactionID", transactionId).put("NumSegments", segments);
        Xml mutable = header.add("mutable").put("TransactionPhase", ofKeys ? null : phase);
        if (segment != null) {
            mutable.add("SegmentNumber")
                    .with("lastSegment", Boolean.toString(last))
                    .saying(segment.toString());
        }
        ReturnCode technical = refusal == null || refusal.isOfBusiness() ? code : refusal.code();
        String report =
                refusal == null || refusal.isOfBusiness() ? technical.report() : String.valueOf(refusal.getMessage());
        mutable.put("OrderID", orderId)
                .put("ReturnCode", technical.digits())
                .put("ReportText", report.substring(0, Math.min(report.length(), LONGEST_REPORT)));
        if (!ofKeys) {
            message.add("AuthSignature");
        }
        Xml body = message.add("body");
        if (data != null && refusal == null) {
            Xml transfer = body.add("DataTransfer");
            Optional.ofNullable(encryption).ifPresent(describe -> describe.accept(transfer));
            transfer.put("OrderData", data);
        }
        AuthSignature.mark(body.add("ReturnCode"))
                .saying((refusal != null && refusal.isOfBusiness() ? refusal.code() : ReturnCode.OK).digits());
        return ofKeys ? message.written() : AuthSignature.sign(message, bank.authentication());
    }
}
