package dev.girolane.events.account;

public enum AccountStatus {
    ACTIVE,
    SUSPENDED
}
