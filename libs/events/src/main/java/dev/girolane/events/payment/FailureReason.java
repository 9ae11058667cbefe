package dev.girolane.events.payment;

public enum FailureReason {
    DECLINED,
    INSUFFICIENT_FUNDS,
    BANK_ERROR
}
