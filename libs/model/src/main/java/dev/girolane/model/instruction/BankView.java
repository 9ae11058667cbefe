package dev.girolane.model.instruction;

import dev.girolane.money.Bic;

/**
 * A bank at which a payer can approve a payment.
 *
 * @param keepsAttempts whether a payment that waits there for approval cannot be withdrawn
 * @param allowsSecondTry whether a payment that was refused there can be tried again on the bank's own page
 */
public record BankView(Bic bic, String name, boolean keepsAttempts, boolean allowsSecondTry) {
    public BankView(Bic bic, String name) {
        this(bic, name, false, false);
    }
}
