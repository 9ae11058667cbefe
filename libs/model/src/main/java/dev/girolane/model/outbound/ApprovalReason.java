package dev.girolane.model.outbound;

/** Why a refund needs the operator's approval. */
public enum ApprovalReason {
    /** Its destination did not pay that much. */
    OTHER_ACCOUNT,
    /** Nobody asked for it, and it is above the collection account's limit for that. */
    ABOVE_LIMIT,
    /** Nobody asked for it, and no balance from the bank has yet proved the money that it sends back. */
    UNPROVED,
    /** A debit in suspense may be the bank taking back the money that it sends on. */
    MAY_BE_REVERSED,
    ACCOUNT_SUSPENDED,
    /** It would take the reseller's balance below zero. */
    RESELLER_FUNDS
}
