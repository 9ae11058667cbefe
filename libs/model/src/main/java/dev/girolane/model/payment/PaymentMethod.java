package dev.girolane.model.payment;

public enum PaymentMethod {
    BANK_REDIRECT,
    BANK_TRANSFER,
    /** It needs a mandate, and is never offered by default. */
    DIRECT_DEBIT
}
