package dev.girolane.model.feed;

/** Whether the operator has checked that a bank account is its owner's. */
public enum CollectionAccountStatus {
    PENDING,
    VERIFIED,
    REJECTED
}
