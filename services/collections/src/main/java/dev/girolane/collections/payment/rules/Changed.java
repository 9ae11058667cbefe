package dev.girolane.collections.payment.rules;

/** A change, with the payment as it stood before. */
public record Changed(Payment before, Change change) {}
