package dev.girolane.money;

import java.util.Optional;
import java.util.regex.Pattern;

/** A bank's ISO 9362 code. A head office's is kept without its {@code XXX}, so that both spellings are equal. */
public record Bic(String value) {
    private static final Pattern FORM = Pattern.compile("[A-Z]{6}[A-Z2-9][A-NP-Z0-9]([A-Z0-9]{3})?");

    public Bic {
        value = Codes.compact(value);
        if (!FORM.matcher(value).matches()) {
            throw new IllegalArgumentException("must be a BIC of 8 or 11 characters, such as SANDDEFF");
        }
        if (value.length() == 11 && value.endsWith("XXX")) {
            value = value.substring(0, 8);
        }
    }

    /** Reads a field that a bank filled, which may hold a national bank code or a placeholder instead. */
    public static Optional<Bic> tryParse(String text) {
        String code = Codes.compact(text);
        // The usual placeholder happens to have the form of a BIC.
        return FORM.matcher(code).matches() && !code.equals("NOTPROVIDED")
                ? Optional.of(new Bic(code))
                : Optional.empty();
    }

    @Override
    public String toString() {
        return value;
    }
}
