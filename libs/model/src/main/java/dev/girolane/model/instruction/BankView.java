package dev.girolane.model.instruction;

import dev.girolane.money.Bic;

/**
 * A bank at which a payer can approve a payment.
 *
 * @param keepsAttempts whether a payment that waits there for approval cannot be withdrawn
 */
public record BankView(Bic bic, String name, boolean keepsAttempts) {
    public BankView(Bic bic, String name) {
        this(bic, name, false);
    }
}
