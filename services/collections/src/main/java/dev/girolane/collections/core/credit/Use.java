package dev.girolane.collections.core.credit;

import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** What a part of a credit was used for. */
@Schema(name = "AllocationUse")
public enum Use {
    /** Nobody has said yet, or it waits for its series' next payment. */
    SUSPENSE,
    /** It pays a payment. */
    PAYMENT,
    /** The payment could not take it, and it is not on its way back. */
    OWED,
    /** It paid the fee for sending the rest back. */
    REFUND_FEE,
    /** A refund is sending it back, or has done so. */
    REFUND,
    /** It went to an account's available balance. */
    TOP_UP,
    /** It is a refund or payout that the receiving bank returned. */
    RETURN,
    OPERATOR_FUNDS,
    /** On an own account, it is the owner's and no customer's. */
    OWN_FUNDS,
    /** It waits for its customer's next payment. */
    CUSTOMER_CREDIT,
    /** The operator took it as the platform's earnings. */
    FEES,
    /** The bank took it back. */
    REVERSED
}
