package dev.girolane.model.account;

/** What a person may do in an account. */
public enum Role {
    OWNER,
    DEVELOPER,
    FINANCE,
    VIEWER
}
