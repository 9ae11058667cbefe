package dev.girolane.model.payment;

public enum FailureReason {
    DECLINED,
    INSUFFICIENT_FUNDS,
    BANK_ERROR
}
