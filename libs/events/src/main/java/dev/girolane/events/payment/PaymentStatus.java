package dev.girolane.events.payment;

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
