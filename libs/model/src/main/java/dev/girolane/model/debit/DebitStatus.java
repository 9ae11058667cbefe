package dev.girolane.model.debit;

/** How far one direct debit has come. */
public enum DebitStatus {
    /** It waits for a batch. */
    SCHEDULED,
    /** It is in a batch's file. */
    SUBMITTED,
    /** Its money is on the statement. */
    COLLECTED,
    REJECTED,
    /** The bank took its money back. */
    RETURNED,
    /** Its payment was paid another way or has ended, or its batch was cancelled. */
    WITHDRAWN,
    /** Its mandate was no longer active. */
    ABANDONED
}
