package dev.girolane.collections.debit;

/** Where a debit stands among its mandate's, in the scheme's own abbreviations. */
enum SequenceType {
    FRST,
    RCUR,
    OOFF
}
