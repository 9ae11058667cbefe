package dev.girolane.pis.connector;

/** A payment or a transfer that a bank has given an id. */
public record OpenedPayment(Submission payment, String bankId) {}
