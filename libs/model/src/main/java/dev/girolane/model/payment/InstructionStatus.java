package dev.girolane.model.payment;

/** Where an instruction stands, by the bank's own word. */
public enum InstructionStatus {
    /** Recorded, and not yet shown to the payer. */
    CREATED,
    AWAITING_APPROVAL,
    /** Approved, and the bank has not said how it ended. */
    ACCEPTED,
    /** The bank gave no answer, or one that is not understood. The money may or may not have moved. */
    UNKNOWN,
    EXECUTED,
    /** The bank refused it. */
    FAILED,
    /** It never happened: the payer backed out, or it was withdrawn before approval. */
    ABANDONED;

    public boolean isFinal() {
        return this == EXECUTED || this == FAILED || this == ABANDONED;
    }
}
