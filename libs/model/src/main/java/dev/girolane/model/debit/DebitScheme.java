package dev.girolane.model.debit;

public enum DebitScheme {
    /** For any payer, who may ask for the money back within eight weeks. */
    CORE,
    /** Between businesses. The payer's bank needs the mandate too, and there is no refund. */
    B2B
}
