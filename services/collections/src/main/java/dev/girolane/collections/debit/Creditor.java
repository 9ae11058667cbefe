package dev.girolane.collections.debit;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.core.debit.DebitFormat;
import dev.girolane.model.PostalAddress;
import dev.girolane.money.Bic;
import dev.girolane.money.CreditorId;
import dev.girolane.money.Iban;
import dev.girolane.web.problem.Problem;
import org.jspecify.annotations.Nullable;

/** A collection account as a file names it. It is stored with the batch, so that a change to the account does not reach a file that is half written. */
@JsonInclude(JsonInclude.Include.NON_NULL)
record Creditor(
        CreditorId id,
        String name,
        Iban iban,
        @Nullable Bic bic,
        @Nullable PostalAddress address,
        DebitFormat format) {
    static Creditor of(CollectionAccount account) {
        CreditorId id = account.creditorId();
        if (id == null || !account.isVerified()) {
            throw Problem.conflict(
                    "no_creditor_id",
                    "Direct debits need a verified collection account in EUR that has a creditor_id.");
        }
        return new Creditor(
                id, account.holder(), account.iban(), account.bic(), account.address(), account.debitFormat());
    }
}
