package dev.girolane.model.debit;

public enum MandateStatus {
    /** It waits for the payer's signature. */
    PENDING,
    ACTIVE,
    /** The merchant or the payer ended it. */
    CANCELLED,
    /** The payer's bank gave a reason for which no further debit can succeed. */
    BLOCKED,
    /** It was unused for 36 months, or it was for one debit and has served. */
    EXPIRED
}
