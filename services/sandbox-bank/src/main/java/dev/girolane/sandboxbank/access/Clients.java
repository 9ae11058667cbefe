package dev.girolane.sandboxbank.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.bank.Malformed;
import dev.girolane.bank.Psu;
import dev.girolane.bank.SandboxFace;
import dev.girolane.bank.http.BankRequest;
import dev.girolane.bank.http.HttpSignatures;
import dev.girolane.bank.http.Pem;
import dev.girolane.model.id.AccountId;
import dev.girolane.runtime.Digests;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.secret.Vault;
import io.quarkus.runtime.Startup;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.net.URI;
import java.security.cert.X509Certificate;
import java.time.Clock;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/** Checks that a request is from the bank's one client: its secret, its tokens, its certificate and its signatures. */
@Singleton
@Startup
public final class Clients {
    public static final long TOKEN_SECONDS = 3_600;
    public static final String HOLDERS_TOKEN = "holder's token";
    private final String secret;
    private final Optional<X509Certificate> certificate;
    private final Vault vault;
    private final Clock clock;

    Clients(
            @ConfigProperty(name = "girolane.bank-token") String secret,
            @ConfigProperty(name = "girolane.client-certificate") Optional<String> certificate,
            Vault vault,
            Clock clock) {
        this.secret = secret;
        this.certificate = certificate.map(Pem::certificate);
        this.vault = vault;
        this.clock = clock;
    }

    public static @Nullable AccountId tenant(RoutingContext http) {
        String header = http.request().getHeader(Psu.TENANT_HEADER);
        return header == null ? null : new AccountId(header);
    }

    /** Gives the merchant on whose own collection account the platform acts, if it is not the operator's. */
    public static @Nullable AccountId owner(RoutingContext http) {
        String header = http.request().getHeader(Psu.OWNER_HEADER);
        return header == null ? null : new AccountId(header);
    }

    public static String header(RoutingContext http, String name) {
        return Malformed.required(name, http.request().getHeader(name));
    }

    public void checkSecret(@Nullable String id, @Nullable String given) {
        if (!SandboxFace.CLIENT_ID.equals(id) || !Digests.same(secret, requireNonNullElse(given, ""))) {
            throw new Problem(401, "TOKEN_INVALID", "The client's id or secret is wrong.");
        }
    }

    /** A token or a code that only this bank can have made, for one purpose and one hour. */
    public String issue(String purpose) {
        return Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(
                        vault.seal(clock.instant().plusSeconds(TOKEN_SECONDS).toString(), purpose)
                                .getBytes(UTF_8));
    }

    public void checkIssued(@Nullable String token, String purpose) {
        Instant until;
        try {
            until = Instant.parse(
                    vault.open(new String(Base64.getUrlDecoder().decode(requireNonNull(token)), UTF_8), purpose));
        } catch (RuntimeException notOurs) {
            throw new Problem(401, "TOKEN_INVALID", "This bank did not issue the token.");
        }
        if (clock.instant().isAfter(until)) {
            throw new Problem(401, "TOKEN_EXPIRED", "The token has expired.");
        }
    }

    public static String bearer(RoutingContext http) {
        return requireNonNullElse(http.request().getHeader("Authorization"), "").replaceFirst("^Bearer ", "");
    }

    /** By whatever the face's dialect asks for, but for the signature. */
    public void checkAccess(RoutingContext http) {
        SandboxFace face = DialectFilter.face(http);
        if (face.dialect().mutualTls()) {
            checkCertificate(http.request().sslSession());
        }
        if (DialectFilter.differs(http, Difference.OAUTH)
                && (http.request().getHeader("Consent-ID") != null || !Digests.same(secret, bearer(http)))) {
            checkIssued(bearer(http), HOLDERS_TOKEN);
            return;
        }
        switch (face.dialect().access()) {
            case TOKEN -> checkSecret(SandboxFace.CLIENT_ID, bearer(http));
            case CLIENT_SECRET ->
                checkSecret(
                        http.request().getHeader("X-IBM-Client-Id"),
                        http.request().getHeader("X-IBM-Client-Secret"));
            case CLIENT_CREDENTIALS, PRE_STEP -> checkIssued(bearer(http), face.name());
        }
    }

    /** @param digested what the {@code Digest} header must be of, if there must be one */
    public void checkSignature(RoutingContext http, @Nullable String digested, List<String> required) {
        BankRequest request = BankRequest.of(
                http.request().method().name(), URI.create(http.request().uri()));
        for (Map.Entry<String, String> header : http.request().headers()) {
            request = request.with(header.getKey(), header.getValue());
        }
        if (!request.headers().containsKey("signature")) {
            throw new Problem(401, "SIGNATURE_MISSING", "The request is not signed.");
        }
        if (digested != null
                && !HttpSignatures.digest(digested)
                        .equals(request.headers().getOrDefault("digest", "").replaceFirst("^sha-", "SHA-"))) {
            throw new Problem(401, "SIGNATURE_INVALID", "The digest is not that of the body.");
        }
        if (certificate.isEmpty()
                || !HttpSignatures.verifies(request, certificate.get().getPublicKey(), required)) {
            throw new Problem(401, "SIGNATURE_INVALID", "The signature is not the client's.");
        }
    }

    private void checkCertificate(@Nullable SSLSession session) {
        try {
            if (session == null) {
                throw new SSLPeerUnverifiedException("plain HTTP");
            }
            if (!certificate.equals(Optional.of(session.getPeerCertificates()[0]))) {
                throw new Problem(401, "CERTIFICATE_INVALID", "The certificate is not the client's.");
            }
        } catch (SSLPeerUnverifiedException none) {
            throw new Problem(401, "CERTIFICATE_MISSING", "This bank takes only requests with a client certificate.");
        }
    }
}
