package dev.girolane.bank;

import dev.girolane.model.json.Json;
import java.util.Set;

/** A bank answered, and not with success. Only a 4xx says that it did nothing. */
public final class BankRefusal extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private final int status;
    private final String code;
    private final String text;

    /** @param text the bank's explanation. It may name a person, so it is for the caller and not for a log. */
    public BankRefusal(BankProfile bank, int status, String code, String text) {
        this(bank.bic() + " answered " + status + " " + code.replaceAll("[^\\w.-]", ""), status, code, text);
    }

    private BankRefusal(String message, int status, String code, String text) {
        super(message, null, false, false);
        this.status = status;
        this.code = code;
        this.text = text;
    }

    /** Refuses a request that the bank's protocol cannot express. Nothing was sent. */
    public static BankRefusal unsupported(BankProfile bank, Class<?> port) {
        String protocol = Json.name(bank.dialect().protocol());
        String message = bank.bic() + " speaks " + protocol + ", which has no " + port.getSimpleName();
        return new BankRefusal(message, 405, "SERVICE_INVALID", "Its protocol, " + protocol + ", does not offer this.");
    }

    /** Whether the bank refused the request itself, so that sending it again is of no use. */
    public static boolean isOfRequest(Throwable failure) {
        return failure instanceof BankRefusal refusal
                && Set.of(400, 404, 405, 409, 422).contains(refusal.status);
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
