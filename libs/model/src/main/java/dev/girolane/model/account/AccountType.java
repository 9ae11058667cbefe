package dev.girolane.model.account;

public enum AccountType {
    OPERATOR,
    RESELLER,
    MERCHANT
}
