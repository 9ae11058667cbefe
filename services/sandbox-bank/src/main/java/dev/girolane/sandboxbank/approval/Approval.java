package dev.girolane.sandboxbank.approval;

import dev.girolane.bank.SandboxFace;
import dev.girolane.model.id.AccountId;
import dev.girolane.runtime.Digests;
import dev.girolane.web.page.Urls;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/**
 * One attempt to get one signature.
 *
 * @param token the secret in the page's URL, and BankID's start token
 * @param session given to whoever logs in on that page
 * @param subject the id of what is signed
 * @param method the one chosen in the app, if it is signed there
 */
public record Approval(
        String id,
        String token,
        String session,
        String subject,
        ApprovalRequest terms,
        Status status,
        @Nullable String method,
        Instant startedAt) {
    private static final Duration BANK_ID_LIMIT = Duration.ofMinutes(3);

    public enum Kind {
        PAYMENT,
        BASKET,
        CONSENT,
        CANCELLATION
    }

    public enum Status {
        RECEIVED,
        STARTED,
        /** The holder has signed, and the client has yet to confirm that. */
        UNCONFIRMED,
        FINALISED,
        EXEMPTED,
        FAILED
    }

    /** What a holder is sent back with, beside the return URL's own parameters. */
    public enum Code {
        CONFIRMATION,
        OAUTH
    }

    /**
     * @param owner with no tenant, the merchant on whose own collection account the platform asks
     * @param only whether its subject can have no other, and so ends with it
     * @param challenge PKCE's
     */
    @Builder(style = BuilderStyle.STAGED, toBuilder = "from")
    public record ApprovalRequest(
            Kind kind,
            SandboxFace face,
            @Nullable AccountId tenant,
            @Nullable AccountId owner,
            @Nullable String signer,
            @Nullable URI returnUrl,
            boolean only,
            @Nullable Code code,
            @Nullable String challenge) {

        /** For a payment that has this one approval, on the bank's page. */
        public static ApprovalRequest onlyOne(SandboxFace face, @Nullable AccountId tenant, URI returnUrl) {
            return ApprovalRequestBuilder.approvalRequest()
                    .kind(Kind.PAYMENT)
                    .face(face)
                    .only(true)
                    .tenant(tenant)
                    .returnUrl(returnUrl)
                    .build();
        }
    }

    public String code() {
        return token + "." + session;
    }

    public String path() {
        return "/sandbox/bank/approvals/" + token;
    }

    public boolean isOpen() {
        return status == Status.RECEIVED || status == Status.STARTED || status == Status.UNCONFIRMED;
    }

    public boolean isSigned() {
        return status == Status.FINALISED || status == Status.EXEMPTED;
    }

    /** What BankID's QR code holds in this second. */
    public String qrCode(Instant now) {
        long seconds = Duration.between(startedAt, now).toSeconds();
        return "bankid." + token + "." + seconds + "." + Digests.sha256(session + seconds);
    }

    /** Where the holder's browser goes afterwards, with what each protocol adds. */
    @Nullable
    URI wayBack() {
        URI url = terms.returnUrl();
        if (url == null) {
            return null;
        }
        if (terms.code() != null) {
            return isSigned() || status == Status.UNCONFIRMED ? Urls.withParameter(url, "code", code()) : url;
        }
        return switch (terms.face()) {
            case NORDEA ->
                isSigned()
                        ? Urls.withParameter(Urls.withParameter(url, "success", "true"), "auth_code", code())
                        : Urls.withParameter(url, "success", "false");
            case TINK -> isSigned() ? url : Urls.withParameter(url, "error", "USER_CANCELLED");
            case OPEN_PAYMENTS ->
                isSigned()
                        ? Urls.withParameter(url, "code", code())
                        : Urls.withParameter(url, "error", "access_denied");
            default -> url;
        };
    }

    Approval at(Instant now) {
        return status == Status.STARTED && method != null && now.isAfter(startedAt.plus(BANK_ID_LIMIT))
                ? in(Status.FAILED)
                : this;
    }

    Approval in(Status next) {
        return new Approval(id, token, session, subject, terms, next, method, startedAt);
    }
}
