package dev.girolane.bank;

import dev.girolane.model.json.Json;
import java.time.Duration;
import java.util.Set;

/** A bank answered, and not with success. Only a {@linkplain #isClear clear} refusal says that it did nothing. */
public final class BankRefusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;
    private final String code;
    private final String text;
    private final Duration retryAfter;

    /** @param text the bank's explanation. It may name a person, so it is for the caller and not for a service's log. */
    public BankRefusal(BankProfile bank, int status, String code, String text) {
        this(bank, status, code, text, Duration.ZERO);
    }

    public BankRefusal(BankProfile bank, int status, String code, String text, Duration retryAfter) {
        super((bank.bic() + " answered " + status + " " + code.replaceAll("[^\\w.-]", "")).strip(), null, false, false);
        this.status = status;
        this.code = code;
        this.text = text;
        this.retryAfter = retryAfter;
    }

    /** Refuses a request that the bank's protocol cannot express. Nothing was sent. */
    public static BankRefusal unsupported(BankProfile bank) {
        String protocol = Json.name(bank.dialect().protocol());
        return new BankRefusal(bank, 405, "SERVICE_INVALID", "Its protocol, " + protocol + ", does not offer this.");
    }

    /** Whether the bank refused the request itself, so that sending it again is of no use. */
    public static boolean isOfRequest(Throwable failure) {
        return failure instanceof BankRefusal refusal
                && Set.of(400, 404, 405, 406, 409, 415, 422, 501).contains(refusal.status);
    }

    /** Whether the bank said no, to the request or to whoever sent it, as opposed to being busy or broken. */
    public static boolean isClear(Throwable failure) {
        return isOfRequest(failure)
                || (failure instanceof BankRefusal refusal && Set.of(401, 403).contains(refusal.status));
    }

    /** Whether a bank refused or gave no answer, as opposed to a fault here. */
    public static boolean isOfBank(Throwable failure) {
        return failure instanceof BankRefusal || failure instanceof BankUnavailable;
    }

    /** Returns how long the bank asked to be left alone, which is zero if it did not. */
    public static Duration retryAfter(Throwable failure) {
        return failure instanceof BankRefusal refusal ? refusal.retryAfter : Duration.ZERO;
    }

    public int status() {
        return status;
    }

    public String code() {
        return code;
    }

    public String text() {
        return text;
    }
}
