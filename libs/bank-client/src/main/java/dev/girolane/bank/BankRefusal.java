package dev.girolane.bank;

import java.util.Set;

/** A bank answered, and not with success. Only a 4xx says that it did nothing. */
public final class BankRefusal extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private final int status;
    private final String code;
    private final String text;

    /** @param text the bank's explanation. It may name a person, so it is for the caller and not for a log. */
    public BankRefusal(BankProfile bank, int status, String code, String text) {
        super(bank.bic() + " answered " + status + " " + code.replaceAll("[^\\w.-]", ""), null, false, false);
        this.status = status;
        this.code = code;
        this.text = text;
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
