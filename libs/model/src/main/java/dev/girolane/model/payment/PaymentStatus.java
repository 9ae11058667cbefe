package dev.girolane.model.payment;

public enum PaymentStatus {
    PENDING,
    PROCESSING,
    EXECUTED,
    PARTIALLY_PAID,
    SETTLED,
    FAILED,
    EXPIRED,
    CANCELLED,
    REVERSED
}
