package dev.girolane.model.instruction;

import java.net.URI;

/** What a simulated payer does at the sandbox bank's approval page. */
public record PayerChoice(URI approvalUrl, Outcome outcome) {
    public enum Outcome {
        APPROVE,
        DECLINE,
        INSUFFICIENT_FUNDS
    }
}
