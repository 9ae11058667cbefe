package dev.girolane.pis.journey;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Banks;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.Psu;
import dev.girolane.bank.berlin.ScaWire;
import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.model.Mode;
import dev.girolane.money.Bic;
import dev.girolane.money.Iban;
import dev.girolane.pis.connector.PaymentConnector;
import dev.girolane.pis.connector.Submission;
import java.net.URI;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jilt.Opt;
import org.jspecify.annotations.Nullable;

/**
 * @param id the secret in its pages' URLs
 * @param left whether the payer has been given any means to sign; until then, withdrawing needs no word from the bank
 * @param inApp whether they sign in the bank's own app, with nothing to scan or open on our page
 * @param shop whom the payer is paying, if they came from the checkout or from a schedule's page
 * @param unreached whether it was withdrawn because the bank was down
 */
@Builder(style = BuilderStyle.STAGED, toBuilder = "from")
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
        boolean withdrawn,
        @Opt boolean inApp,
        @Nullable String shop,
        @Opt boolean unreached) {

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

    boolean needsUserId(BankProfile profile) {
        return profile.dialect().psuIdRequired() && psu.id() == null;
    }

    boolean needsDetails(BankProfile profile) {
        return bankId == null && (needsAccount(profile) || needsUserId(profile));
    }

    /** A BankID code that has run out is replaced by a new one. Any other approval is the journey's only one. */
    boolean endsWithItsApproval() {
        return page != null || inApp;
    }

    Journey as(String userId) {
        return JourneyBuilder.from(this)
                .psu(psu.named(userId, psu.corporateId()))
                .build();
    }

    boolean neverHappened() {
        return withdrawn && !left;
    }

    Journey loggedIn(String token) {
        return psu.token() != null
                ? this
                : JourneyBuilder.from(this).psu(psu.with(token)).build();
    }

    Journey from(Iban debtor) {
        return JourneyBuilder.from(this).order(order.from(debtor)).build();
    }

    /** Records the bank's payment. If a race made two at the bank, the first is kept, and nobody is sent to sign the other. */
    Journey opened(Journey sent, PaymentConnector.Opened opened) {
        boolean askedInApp = opened.page() == null && opened.authorisationId() != null;
        return bankId != null
                ? this
                : JourneyBuilder.from(this)
                        .order(sent.order())
                        .psu(sent.psu())
                        .left(left || askedInApp)
                        .bankId(opened.bankId())
                        .page(opened.page())
                        .authorisationId(opened.authorisationId())
                        .inApp(askedInApp)
                        .build();
    }

    Journey authorising(ScaWire.Sca sca, boolean byBankId) {
        return JourneyBuilder.from(this)
                .authorisationId(sca.authorisationId())
                .page(sca.page())
                .inApp(sca.page() == null && !byBankId)
                .build();
    }

    Journey leaving() {
        return withdrawn
                ? this
                : JourneyBuilder.from(this).left(true).withdrawn(false).build();
    }

    /** Gives it up, unless the payer may have something to sign. A bank can send that to the app of a payer whom it knows by name. */
    Journey withoutItsBank() {
        boolean signable = left && (page != null || authorisationId != null || psu.id() != null);
        return signable || withdrawn
                ? this
                : JourneyBuilder.from(this)
                        .left(false)
                        .withdrawn(true)
                        .unreached(true)
                        .build();
    }

    Journey withdrawing() {
        return JourneyBuilder.from(this).withdrawn(true).build();
    }

    @Override
    public String toString() {
        return "Journey[" + key + "]";
    }
}
