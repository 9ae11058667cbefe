package dev.girolane.pis.journey;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Banks;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.Psu;
import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.events.Mode;
import dev.girolane.money.Bic;
import dev.girolane.money.Iban;
import dev.girolane.pis.connector.PaymentConnector;
import dev.girolane.pis.connector.Submission;
import java.net.URI;
import org.jspecify.annotations.Nullable;

/**
 * @param id the secret in its pages' URLs
 * @param left whether the payer has been given any means to sign; until then, withdrawing needs no word from the bank
 */
record Journey(
        String id,
        String key,
        Mode mode,
        Bic bank,
        PaymentOrder order,
        Psu psu,
        URI returnUrl,
        @Nullable String bankId,
        @Nullable URI page,
        @Nullable String authorisationId,
        boolean left,
        boolean withdrawn) {

    String path() {
        return "/banks/" + id;
    }

    Submission submission(Banks banks) {
        return new Submission(key, banks.require(mode, bank), order, psu);
    }

    boolean needsLogin(BankProfile profile) {
        return profile.dialect().access() == Dialect.Access.PRE_STEP && psu.token() == null;
    }

    boolean needsAccount(BankProfile profile) {
        return profile.has(Dialect.Feature.DEBTOR_REQUIRED) && order.debtor() == null;
    }

    boolean neverHappened() {
        return withdrawn && !left;
    }

    Journey loggedIn(String token) {
        return psu.token() != null
                ? this
                : new Journey(
                        id,
                        key,
                        mode,
                        bank,
                        order,
                        psu.with(token),
                        returnUrl,
                        bankId,
                        page,
                        authorisationId,
                        left,
                        withdrawn);
    }

    Journey from(Iban debtor) {
        return new Journey(
                id,
                key,
                mode,
                bank,
                order.from(debtor),
                psu,
                returnUrl,
                bankId,
                page,
                authorisationId,
                left,
                withdrawn);
    }

    /** Of two payments at the bank, the first stays. Nobody is ever sent to sign the other. */
    Journey opened(PaymentOrder sent, PaymentConnector.Opened opened) {
        return bankId != null
                ? this
                : new Journey(
                        id,
                        key,
                        mode,
                        bank,
                        sent,
                        psu,
                        returnUrl,
                        opened.bankId(),
                        opened.page(),
                        null,
                        left,
                        withdrawn);
    }

    Journey authorising(String authorisation) {
        return new Journey(id, key, mode, bank, order, psu, returnUrl, bankId, page, authorisation, left, withdrawn);
    }

    Journey leaving() {
        return withdrawn
                ? this
                : new Journey(id, key, mode, bank, order, psu, returnUrl, bankId, page, authorisationId, true, false);
    }

    Journey withdrawing() {
        return new Journey(id, key, mode, bank, order, psu, returnUrl, bankId, page, authorisationId, left, true);
    }

    @Override
    public String toString() {
        return "Journey[" + key + "]";
    }
}
