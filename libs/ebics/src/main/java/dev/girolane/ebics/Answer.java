package dev.girolane.ebics;

import org.jspecify.annotations.Nullable;

/** A response whose two return codes have been read. */
public record Answer(Xml message) {
    /** The header's code if that is an error or the body's is not, and otherwise the body's. */
    public String code() {
        String header = digits(message.find("SystemReturnCode")
                .orElseGet(() -> message.get("header/mutable"))
                .text("ReturnCode"));
        String body = message.optionalText("body/ReturnCode");
        return ReturnCode.isError(header) || body == null || !ReturnCode.isError(digits(body)) ? header : body;
    }

    /** Whether the bank's key signed all that is read here. Order data is not signed, but the key that decrypts it is. */
    public boolean isSignedBy(KnownKey bank) {
        try {
            AuthSignature.covered(message.get("header"));
            AuthSignature.covered(message.get("body/ReturnCode"));
            message.find("body/DataTransfer/DataEncryptionInfo").ifPresent(AuthSignature::covered);
            return AuthSignature.verifies(message, bank);
        } catch (BadMessage unsigned) {
            return false;
        }
    }

    public @Nullable String transactionId() {
        return fitting(message.optionalText("header/static/TransactionID"), "\\p{XDigit}{32}");
    }

    public @Nullable String orderId() {
        return fitting(message.optionalText("header/mutable/OrderID"), "[A-Z0-9]{4}");
    }

    TransactionKey key(OwnKey receiver) {
        return TransactionKey.unwrap(
                message.get("body/DataTransfer/DataEncryptionInfo/TransactionKey")
                        .bytes(),
                receiver);
    }

    Xml orderData() {
        return message.get("body/DataTransfer/OrderData");
    }

    private static String digits(String code) {
        if (!code.matches("[0-9]{6}")) {
            throw new BadMessage("its return code is not six digits");
        }
        return code;
    }

    private static @Nullable String fitting(@Nullable String id, String form) {
        return id != null && id.matches(form) ? id : null;
    }
}
