package dev.girolane.collections.core.payment;

/** A change, with the payment as it stood before. */
public record Changed(Payment before, Change change) {}
