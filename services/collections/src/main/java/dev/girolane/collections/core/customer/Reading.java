package dev.girolane.collections.core.customer;

/**
 * A stretch of a transfer's text that is one of the merchant's numbers.
 *
 * @param cue what the text says it is, if that is an invoice or a customer
 * @param alone whether the text says nothing else of substance
 */
record Reading(String key, Form form, Cues.Cue cue, boolean alone) {
    /** How likely it is to be there by chance, from the least to the most. */
    enum Form {
        /** Letters and digits together. */
        DISTINCT,
        NUMBER,
        /** A word, or a number of under four digits. */
        SHORT,
        /** It could be a year, a month, the sum, or a piece of a longer number. */
        SUSPECT,
        /** It is written as a date or a sum. */
        DATE_OR_SUM
    }

    boolean isAnnounced() {
        return cue == Cues.Cue.INVOICE || cue == Cues.Cue.CUSTOMER;
    }
}
