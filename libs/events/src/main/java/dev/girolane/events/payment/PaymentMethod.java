package dev.girolane.events.payment;

public enum PaymentMethod {
    BANK_REDIRECT,
    BANK_TRANSFER
}
