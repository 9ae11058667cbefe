package dev.girolane.sandboxbank.debit;

import java.util.Objects;

/** Ends the reading of a file at its first fault. */
final class FileRefused extends RuntimeException {
    static final String FORMAT = "FF01";

    private static final long serialVersionUID = 1L;

    private final String code;

    FileRefused(String code, String words) {
        super(words, null, false, false);
        this.code = code;
    }

    DebitFile.Fault fault() {
        return new DebitFile.Fault(code, Objects.toString(getMessage(), ""));
    }
}
