package dev.girolane.bank.order;

import dev.girolane.money.CheckDigits;
import java.util.Locale;

/** A structured reference, with its check digits verified. */
public record Reference(Scheme scheme, String value) {
    public enum Scheme {
        OCR,
        KID,
        QRR,
        SCOR
    }

    public Reference {
        value = value.replaceAll("\\s", "").toUpperCase(Locale.ROOT);
        String complaint = switch (scheme) {
            case OCR -> CheckDigits.isOcr(value) ? null : "an OCR reference of 2 to 25 digits";
            case KID -> CheckDigits.isKid(value) ? null : "a KID of 2 to 25 digits";
            case QRR -> CheckDigits.isQrReference(value) ? null : "a QR reference of 27 digits";
            case SCOR -> CheckDigits.isRf(value) ? null : "an RF reference";
        };
        if (complaint != null) {
            throw new IllegalArgumentException("must be " + complaint + " with the right check digit");
        }
    }
}
