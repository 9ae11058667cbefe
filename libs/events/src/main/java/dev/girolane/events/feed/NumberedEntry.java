package dev.girolane.events.feed;

/** An entry with its place in its account's sequence, which starts at 1 and has no gaps. */
public record NumberedEntry(long sequence, BankEntry entry) {}
