package dev.girolane.sandboxbank.debit;

import dev.girolane.model.debit.DebitScheme;
import dev.girolane.money.Iban;
import org.jspecify.annotations.Nullable;

/**
 * One debit as its file has it.
 *
 * @param debtor none if the file's IBAN is not one
 */
record DebitTerms(
        DebitScheme scheme,
        String creditorId,
        String mandateId,
        long amount,
        String debtorName,
        @Nullable Iban debtor,
        String remittance) {
    @Override
    public String toString() {
        return "DebitTerms[" + amount + "]";
    }
}
