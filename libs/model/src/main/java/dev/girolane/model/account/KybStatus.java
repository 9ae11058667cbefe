package dev.girolane.model.account;

/** How far the operator has come in checking the business behind an account. */
public enum KybStatus {
    PENDING,
    APPROVED,
    REJECTED
}
