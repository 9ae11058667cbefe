package dev.girolane.events.account;

public enum AccountType {
    OPERATOR,
    RESELLER,
    MERCHANT
}
