package dev.girolane.model.payment;

/** What becomes of money that arrives after a payment has expired or failed. */
public enum OnLate {
    ACCEPT,
    RETURN
}
