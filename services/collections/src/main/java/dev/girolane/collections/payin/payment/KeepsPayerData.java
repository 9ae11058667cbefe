package dev.girolane.collections.payin.payment;

/** A feature that keeps something of the payer beside a payment. */
public interface KeepsPayerData {
    /** Erases it for the payments whose ids are the one parameter, an array. */
    String erasingSql();
}
