package dev.girolane.pis.payment;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.bank.Banks;
import dev.girolane.bank.Psu;
import dev.girolane.bank.berlin.PaymentWire;
import dev.girolane.bank.berlin.Wire;
import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.money.Bic;
import dev.girolane.pis.connector.BankStatus;
import dev.girolane.pis.connector.Submission;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * @param bankId absent until the bank has answered
 * @param page where its payer signs, if the bank gave one at once
 * @param authorisationId of the authorisation that the bank started by itself
 * @param reported the last that the bank said and that was understood
 */
record ApiPayment(
        String id,
        AccountId account,
        Mode mode,
        String fingerprint,
        Initiation terms,
        @Nullable String bankId,
        @Nullable URI page,
        @Nullable String authorisationId,
        BankStatus reported,
        @Nullable String basketId) {
    static final String BASE = "/psd2/paymentinitiation/v1";

    /** @param signBy when its FX quote is void */
    record Initiation(
            Bic bank,
            String product,
            PaymentWire.Initiation request,
            PaymentOrder order,
            @Nullable URI redirectUri,
            @Nullable URI nokRedirectUri,
            @Nullable Instant signBy,
            List<String> warnings) {}

    String path() {
        return BASE + "/" + terms.order().service() + "/" + terms.product() + "/" + id;
    }

    boolean awaitsSignature() {
        return reported.status() == InstructionStatus.AWAITING_APPROVAL;
    }

    boolean hasLapsed(Instant now) {
        return awaitsSignature() && terms.signBy() != null && now.isAfter(terms.signBy());
    }

    String status() {
        return requireNonNullElse(reported.code(), BankStatus.Code.PDNG).name();
    }

    Submission submission(Banks banks, Psu psu) {
        return new Submission(id, banks.require(mode, terms.bank()), terms.order(), psu);
    }

    PaymentWire.Initiated initiated() {
        List<Wire.TppMessage> warnings = terms.warnings().stream()
                .map(text -> new Wire.TppMessage("WARNING", "CREDITOR_ACCOUNT_FLAGGED", null, text))
                .toList();
        return new PaymentWire.Initiated(
                status(), id, null, Wire.Links.of(path()), warnings.isEmpty() ? null : warnings);
    }

    ApiPayment with(BankStatus other) {
        return new ApiPayment(id, account, mode, fingerprint, terms, bankId, page, authorisationId, other, basketId);
    }

    /** Derives the status of the payment's one authorisation. A payment that failed for lack of funds was still signed. */
    String scaStatus() {
        return switch (reported.status()) {
            case ACCEPTED, EXECUTED -> "finalised";
            case FAILED -> reported.reason() == FailureReason.INSUFFICIENT_FUNDS ? "finalised" : "failed";
            case ABANDONED -> "failed";
            case CREATED, AWAITING_APPROVAL, UNKNOWN -> "started";
        };
    }
}
