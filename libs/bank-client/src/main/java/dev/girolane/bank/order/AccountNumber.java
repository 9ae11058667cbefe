package dev.girolane.bank.order;

import dev.girolane.money.CheckDigits;
import dev.girolane.money.Iban;
import org.jspecify.annotations.Nullable;

/** An account in one of the forms that the schemes take, with its check digits verified where the form has them. */
public record AccountNumber(Form form, String value) {
    public enum Form {
        IBAN,
        BBAN,
        BANKGIRO,
        PLUSGIRO
    }

    public AccountNumber {
        value = form == Form.IBAN ? new Iban(value).value() : value.replaceAll("[\\s.-]", "");
        String complaint = switch (form) {
            case IBAN -> null;
            case BBAN ->
                value.matches("[A-Za-z0-9]{1,30}") ? null : "must be an account number of up to 30 letters and digits";
            case BANKGIRO ->
                CheckDigits.isBankgiro(value)
                        ? null
                        : "must be a Bankgiro number of 7 or 8 digits with the right check digit";
            case PLUSGIRO ->
                CheckDigits.isPlusgiro(value)
                        ? null
                        : "must be a Plusgiro number of 2 to 8 digits with the right check digit";
        };
        if (complaint != null) {
            throw new IllegalArgumentException(complaint);
        }
    }

    public static AccountNumber of(Iban iban) {
        return new AccountNumber(Form.IBAN, iban.value());
    }

    public @Nullable Iban iban() {
        return form == Form.IBAN ? new Iban(value) : null;
    }

    public @Nullable String country() {
        return switch (form) {
            case IBAN -> value.substring(0, 2);
            case BANKGIRO, PLUSGIRO -> "SE";
            case BBAN -> null;
        };
    }

    public boolean byGiro() {
        return form == Form.BANKGIRO || form == Form.PLUSGIRO;
    }

    @Override
    public String toString() {
        return "AccountNumber[" + form + "]";
    }
}
