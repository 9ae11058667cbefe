package dev.girolane.ais.entry.rules;

/** How much an entry says about what it is for. */
public enum Detail {
    BARE,
    ONE_REFERENCE,
    /** Several references, or the parts of a batch. Formats differ in how many of those they keep. */
    SEVERAL
}
