package dev.girolane.collections.core.journal;

/** What the first release did. A history can be run with one of these put back, to show that its checks would catch it. */
enum OldRule {
    NONE,
    /** A statement's reader took a payer's text for an entry. */
    TEXT_MAKES_AN_ENTRY,
    /** A refund went to whoever had paid last, with no gate. */
    REFUND_TO_LAST_PAYER,
    /** Any excess went back at once. */
    NO_LIMIT_ON_RETURNS,
    /** Only a payment's credit could be reversed, so any other stayed to be sent back. */
    REVERSAL_NEEDS_A_PAYMENT,
    /** The reseller kept its fee when a payment was refunded. */
    RESELLER_KEEPS_ITS_FEE,
    /** The merchant bore the recall of an excess that had gone back. */
    MERCHANT_BEARS_A_RECALLED_EXCESS,
    /** Any credit with a refund's reference was its return. */
    REFERENCE_MAKES_A_RETURN,
    /** Any debit with a reference like ours stopped sending. */
    REFERENCE_STOPS_SENDING
}
