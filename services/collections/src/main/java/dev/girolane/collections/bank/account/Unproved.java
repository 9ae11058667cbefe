package dev.girolane.collections.bank.account;

/** The credits that no balance from the bank has confirmed. */
public record Unproved(long count, long amount) {}
