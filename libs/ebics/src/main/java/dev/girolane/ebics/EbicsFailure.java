package dev.girolane.ebics;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A request did not succeed. The message is a sentence for whoever looks after the connection. */
public final class EbicsFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final @Nullable String code;
    private final boolean signed;

    private EbicsFailure(String words, @Nullable String code, boolean signed) {
        super(words, null, false, false);
        this.code = code;
        this.signed = signed;
    }

    /** The request may have been carried out. */
    public static EbicsFailure noAnswer(String words) {
        return new EbicsFailure(words, null, false);
    }

    static EbicsFailure refused(String code, boolean signed) {
        return new EbicsFailure(ReturnCode.explain(code), code, signed);
    }

    /** What the answer says. A bank cannot sign every refusal, so this is a hint unless {@link #isSigned} holds. */
    public @Nullable String code() {
        return code;
    }

    public boolean isSigned() {
        return signed;
    }

    public boolean says(ReturnCode... any) {
        return Stream.of(any).anyMatch(one -> one.digits().equals(code));
    }

    /** Whether the bank has said, over its signature, that it will not carry out this order. Trouble with the transaction says no such thing. */
    public boolean refusesOrder() {
        return signed && code != null && code.matches("09000[346]|09100[567]|0911(11|12|17|18|20|21)|0913..");
    }

    /** Whether no other request would fare better. */
    public boolean refusesUser() {
        return says(
                ReturnCode.AUTHENTICATION_FAILED,
                ReturnCode.INVALID_USER_OR_USER_STATE,
                ReturnCode.USER_UNKNOWN,
                ReturnCode.INVALID_USER_STATE,
                ReturnCode.BANK_PUBKEY_UPDATE_REQUIRED,
                ReturnCode.INVALID_HOST_ID);
    }

    public String words() {
        return String.valueOf(getMessage());
    }
}
