package dev.girolane.sandboxbank.ebics;

import dev.girolane.ebics.ReturnCode;

/** Ends a request with a return code. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final ReturnCode code;

    Refusal(ReturnCode code) {
        this(code, "");
    }

    Refusal(ReturnCode code, String detail) {
        super(code.report() + (detail.isEmpty() ? "" : ": " + detail), null, false, false);
        this.code = code;
    }

    static void unless(boolean holds, ReturnCode code) {
        if (!holds) {
            throw new Refusal(code);
        }
    }

    ReturnCode code() {
        return code;
    }

    /** What is wrong with the order goes in the body, and what is wrong with the message in the header. */
    boolean isOfBusiness() {
        return code.digits().matches("0900..|091[23]..|09111[16]");
    }
}
