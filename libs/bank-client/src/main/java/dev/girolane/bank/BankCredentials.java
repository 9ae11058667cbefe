package dev.girolane.bank;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/**
 * What a bank knows the operator by. Keys and certificates are PEM.
 *
 * @param tlsCertificate the QWAC, with its chain
 * @param signingCertificate the QSealC
 * @param trustedCertificate for a bank whose server certificate no public authority signed
 */
@Builder(style = BuilderStyle.STAGED)
public record BankCredentials(
        @Nullable String token,
        @Nullable String clientId,
        @Nullable String clientSecret,
        @Nullable String tlsCertificate,
        @Nullable String tlsKey,
        @Nullable String signingCertificate,
        @Nullable String signingKey,
        @Nullable String trustedCertificate) {
    public static final BankCredentials NONE =
            BankCredentialsBuilder.bankCredentials().build();

    /** Returns the names of the credentials that the dialect needs and that are missing. */
    public List<String> missingFor(Dialect dialect) {
        boolean client = dialect.access() != Dialect.Access.TOKEN;
        List<String> missing = new ArrayList<>();
        if ((client || dialect.approval() == Dialect.Approval.OAUTH) && clientId == null) {
            missing.add("client_id");
        }
        if (client && clientSecret == null && !dialect.pkce()) {
            missing.add("client_secret");
        }
        if (dialect.mutualTls() && tlsKey == null) {
            missing.addAll(List.of("tls_certificate", "tls_key"));
        }
        if (dialect.signing() && signingKey == null) {
            missing.addAll(List.of("signing_certificate", "signing_key"));
        }
        return missing;
    }

    /** Puts credentials in place of {@code {token}}, {@code {client_id}} and {@code {client_secret}} in a header's value. */
    public String fill(String value) {
        return value.replace("{token}", requireNonNullElse(token, ""))
                .replace("{client_id}", requireNonNullElse(clientId, ""))
                .replace("{client_secret}", requireNonNullElse(clientSecret, ""));
    }

    @Override
    public String toString() {
        return "BankCredentials[hidden]";
    }
}
