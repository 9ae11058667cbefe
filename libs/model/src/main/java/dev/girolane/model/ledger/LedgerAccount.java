package dev.girolane.model.ledger;

/** The kinds of account in the books. */
public enum LedgerAccount {
    /** A collection account; its owner is that account's id. */
    BANK,
    /** Received for a payment that is not yet paid in full. */
    HELD,
    /** A merchant's or reseller's own money. */
    AVAILABLE,
    /** To be sent back; its owner is the payment's id. */
    OWED_TO_PAYER,
    /** Booked at the bank and matched to nothing. */
    SUSPENSE,
    OPERATOR_FUNDS,
    /** What the platform has earned. */
    FEES,
    /** Refunds and payouts that are accepted and not yet booked; its owner is the collection account. */
    IN_FLIGHT,
    /** A merchant's or reseller's money in its own bank account. It is never available, and never paid out. */
    OWN_FUNDS,
    /** What customers have paid ahead; its owner is the collection account. */
    CUSTOMER_CREDIT,
    /** The fees on payments into an own account, which its merchant has yet to pay. */
    FEES_OWED,
    /** What the platform or a reseller will have earned once those fees are paid. */
    FEES_UNPAID
}
