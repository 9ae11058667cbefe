package dev.girolane.collections.core.customer;

/** Why an entry was matched with no person's help. */
public enum MatchedBy {
    /** It quotes a payment's transfer reference. */
    PAYMENT_REFERENCE,
    /** It quotes a customer's lasting reference. */
    CUSTOMER_REFERENCE,
    /** It quotes the merchant's own reference of a payment, such as an invoice number. */
    MERCHANT_REFERENCE,
    /** It quotes the merchant's own reference of a customer. */
    CUSTOMER_NUMBER,
    /** It comes from the customer's account, with the amount of one open payment or of all. */
    KNOWN_ACCOUNT,
    /** It is the money of a direct debit, or the bank's charge for one. */
    DIRECT_DEBIT,
    /** It is a debit on an own account that has nothing to do with any payment. */
    OWN_DEBIT
}
