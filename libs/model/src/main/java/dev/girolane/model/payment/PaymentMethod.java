package dev.girolane.model.payment;

public enum PaymentMethod {
    BANK_REDIRECT,
    BANK_TRANSFER
}
