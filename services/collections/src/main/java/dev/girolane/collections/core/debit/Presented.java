package dev.girolane.collections.core.debit;

import dev.girolane.money.CreditorId;
import dev.girolane.money.Iban;

/** What a file told the payer's bank of a mandate. Whatever differs from the last that was collected must be marked as amended. */
public record Presented(String reference, Iban iban, String holder, CreditorId creditorId, String creditorName) {
    @Override
    public String toString() {
        return "Presented[hidden]";
    }
}
