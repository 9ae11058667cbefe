package dev.girolane.pis.connection;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.bank.BankCredentials;
import dev.girolane.bank.Dialects;
import dev.girolane.bank.http.Pem;
import dev.girolane.money.Bic;
import dev.girolane.pis.ebics.EbicsRequests;
import dev.girolane.pis.ebics.ManageEbics;
import dev.girolane.web.input.Query;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.input.WebUrl;
import dev.girolane.web.problem.Problem;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.Signature;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** What the operator sends. */
public final class ConnectionRequests {
    private static final int USUAL_READ_INTERVAL_SECONDS = 6 * 3_600;

    private ConnectionRequests() {}

    public record NewBankConnection(
            @NotNull Bic bic,
            @NotBlank @Size(max = 140) String name,

            @Schema(description = "plain, neofinance, swiss, open-payments, nordea, tink or ebics.") @NotBlank
            String profile,

            @NotNull @WebUrl String url,
            @Nullable @Valid Overrides overrides,
            @Nullable @Size(max = 5_000) List<@NotNull @Valid AggregatedBank> reaches,
            @Nullable @Positive Integer readIntervalSeconds,
            @Nullable Boolean deltaReads,
            @Nullable @Valid NewBankCredentials credentials,

            @Schema(description = "Required for the profile `ebics`, and only for that.") @Valid
            EbicsRequests.@Nullable NewEbicsContract ebics)
            implements RequestBody {
        boolean isEbics() {
            return profile.strip().equalsIgnoreCase(ManageEbics.PROFILE);
        }

        EbicsRequests.NewEbicsContract contract() {
            refuseForEbics(overrides, reaches, deltaReads, credentials);
            if (ebics == null) {
                throw Problem.invalid(
                        "ebics",
                        "is required for the profile ebics, with the host_id, partner_id and user_id from the bank's letter");
            }
            return ebics;
        }

        Connection.Settings settings() {
            if (!Dialects.names().contains(profile.strip())) {
                throw Problem.invalid(
                        "profile",
                        "must be one of " + String.join(", ", Dialects.names()) + ", " + ManageEbics.PROFILE);
            }
            refuseUnlessEbics(ebics);
            return new Connection.Settings(
                    name.strip(),
                    profile.strip(),
                    url.strip(),
                    overrides,
                    requireNonNullElse(reaches, List.of()),
                    requireNonNullElse(readIntervalSeconds, USUAL_READ_INTERVAL_SECONDS),
                    Boolean.TRUE.equals(deltaReads),
                    true,
                    null);
        }
    }

    public record BankConnectionChange(
            @Nullable @Size(min = 1, max = 140) String name,
            @Nullable @WebUrl String url,
            @Nullable @Valid Overrides overrides,
            @Nullable @Size(max = 5_000) List<@NotNull @Valid AggregatedBank> reaches,
            @Nullable @Positive Integer readIntervalSeconds,
            @Nullable Boolean deltaReads,
            @Nullable Boolean enabled,
            @Valid EbicsRequests.@Nullable EbicsContractChange ebics)
            implements RequestBody {
        ManageEbics.Basics ofEbics() {
            refuseForEbics(overrides, reaches, deltaReads, null);
            return new ManageEbics.Basics(name, url, readIntervalSeconds, enabled);
        }

        /** @param sent the overrides as they were written, in which null takes one away */
        Connection.Settings applyTo(Connection.Settings old, JsonNode sent) {
            refuseUnlessEbics(ebics);
            return new Connection.Settings(
                    requireNonNullElse(name, old.name()).strip(),
                    old.profile(),
                    requireNonNullElse(url, old.url()).strip(),
                    overrides != null ? Overrides.merged(old.overrides(), sent) : old.overrides(),
                    requireNonNullElse(reaches, old.reaches()),
                    requireNonNullElse(readIntervalSeconds, old.readIntervalSeconds()),
                    requireNonNullElse(deltaReads, old.deltaReads()),
                    requireNonNullElse(enabled, old.enabled()),
                    old.lastTest());
        }
    }

    /** Keys and certificates are PEM. */
    public record NewBankCredentials(
            @Nullable @Size(max = 4_096) String token,
            @Nullable @Size(max = 512) String clientId,
            @Nullable @Size(max = 512) String clientSecret,
            @Nullable String tlsCertificate,
            @Nullable String tlsKey,
            @Nullable String signingCertificate,
            @Nullable String signingKey,
            @Nullable String trustedCertificate)
            implements RequestBody {

        /** Keeps each of the old ones that is left out. An empty text takes one away. */
        NewBankCredentials over(BankCredentials old) {

            return new NewBankCredentials(
                    kept(token, old.token()),
                    kept(clientId, old.clientId()),
                    kept(clientSecret, old.clientSecret()),
                    kept(tlsCertificate, old.tlsCertificate()),
                    kept(tlsKey, old.tlsKey()),
                    kept(signingCertificate, old.signingCertificate()),
                    kept(signingKey, old.signingKey()),
                    kept(trustedCertificate, old.trustedCertificate()));
        }

        BankCredentials checked(Instant now) {
            checkPair("tls", tlsCertificate, tlsKey, now);
            checkPair("signing", signingCertificate, signingKey, now);
            if (signingCertificate != null
                    && !Pem.certificate(signingCertificate)
                            .getPublicKey()
                            .getAlgorithm()
                            .equals("RSA")) {
                throw Problem.invalid("signing_key", "must be an RSA key");
            }
            Query.parse(
                    "trusted_certificate", trustedCertificate, Pem::certificate, "must be an X.509 certificate in PEM");
            return new BankCredentials(
                    header("token", token),
                    header("client_id", clientId),
                    header("client_secret", clientSecret),
                    tlsCertificate,
                    tlsKey,
                    signingCertificate,
                    signingKey,
                    trustedCertificate == null || trustedCertificate.isEmpty() ? null : trustedCertificate);
        }

        @Override
        public String toString() {
            return "NewBankCredentials[hidden]";
        }
    }

    private static void refuseForEbics(
            @Nullable Overrides overrides,
            @Nullable List<AggregatedBank> reaches,
            @Nullable Boolean deltaReads,
            @Nullable NewBankCredentials credentials) {
        String field = overrides != null
                ? "overrides"
                : reaches != null
                        ? "reaches"
                        : deltaReads != null ? "delta_reads" : credentials != null ? "credentials" : null;
        if (field != null) {
            throw Problem.invalid(field, "is not for the profile ebics, whose settings are under ebics");
        }
    }

    private static void refuseUnlessEbics(@Nullable Record ebics) {
        if (ebics != null) {
            throw Problem.invalid("ebics", "is only for the profile ebics");
        }
    }

    private static @Nullable String kept(@Nullable String sent, @Nullable String before) {
        return sent == null ? before : sent.isEmpty() ? null : sent;
    }

    private static @Nullable String header(String field, @Nullable String value) {
        if (value != null && !value.strip().matches("\\p{Graph}+")) {
            throw Problem.invalid(field, "must be ASCII with no spaces or line breaks");
        }
        return value == null ? null : value.strip();
    }

    private static void checkPair(String kind, @Nullable String certificate, @Nullable String key, Instant now) {
        if (certificate == null && key == null) {
            return;
        }
        if (certificate == null || certificate.isBlank() || key == null) {
            throw Problem.invalid(kind + "_key", "and " + kind + "_certificate must be given together");
        }
        Instant expiry = requireNonNull(Query.parse(
                        kind + "_certificate", certificate, Pem::certificate, "must be an X.509 certificate in PEM"))
                .getNotAfter()
                .toInstant();
        if (expiry.isBefore(now)) {
            throw Problem.invalid(kind + "_certificate", "expired at " + expiry);
        }
        if (!belongTogether(certificate, key)) {
            throw Problem.invalid(kind + "_key", "must be the certificate's private key in PEM, with no passphrase");
        }
    }

    private static boolean belongTogether(String certificate, String key) {
        try {
            KeyStore.PrivateKeyEntry pair = Pem.pair(certificate, key);
            Signature signature = Signature.getInstance(
                    pair.getPrivateKey().getAlgorithm().equals("RSA") ? "SHA256withRSA" : "SHA256withECDSA");
            signature.initSign(pair.getPrivateKey());
            byte[] signed = signature.sign();
            signature.initVerify(pair.getCertificate().getPublicKey());
            return signature.verify(signed);
        } catch (GeneralSecurityException | IllegalArgumentException mismatch) {
            return false;
        }
    }
}
