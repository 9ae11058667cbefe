package dev.girolane.pis.connector;

import dev.girolane.bank.BankAdvice;
import dev.girolane.web.problem.Problem;

/** Turns a bank's clear refusal into a problem, so that a caller does not take it for an outage and try again. */
public final class Refusals {
    private Refusals() {}

    /** The bank's explanation is about the operator's connection, and is in its log. */
    public static Problem toPayer(Throwable refusal) {
        return new Problem(
                422,
                "bank_refused",
                "This bank refused to start the payment, and nothing was paid. Choose another bank or another way to pay.");
    }

    public static Problem toOperator(Throwable refusal) {
        return new Problem(422, "bank_refused", BankAdvice.about(refusal).detail());
    }
}
