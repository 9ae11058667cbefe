package dev.girolane.model.account;

public enum AccountStatus {
    ACTIVE,
    SUSPENDED
}
