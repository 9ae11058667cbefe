package dev.girolane.collections.core.debit;

/** The version of pain.008 that a bank wants. */
public enum DebitFormat {
    PAIN_008_001_08,
    PAIN_008_001_02
}
