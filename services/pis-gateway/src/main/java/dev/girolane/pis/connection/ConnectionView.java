package dev.girolane.pis.connection;

import dev.girolane.bank.BankCredentials;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.http.Pem;
import dev.girolane.events.Mode;
import dev.girolane.money.Bic;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A connection, without its secrets. */
@Schema(name = "BankConnection")
public record ConnectionView(
        String id,
        boolean sandbox,
        Bic bic,
        String name,
        String profile,
        String url,
        boolean enabled,

        @Schema(description = "It serves nobody until this is empty.")
        List<String> missingCredentials,

        @Nullable Instant tlsCertificateExpiresAt,
        @Nullable Instant signingCertificateExpiresAt,
        List<Reached> reaches,
        int readIntervalSeconds,
        boolean deltaReads,

        @Schema(description = "The profile with its overrides.")
        Dialect dialect,

        Instant createdAt) {

    static ConnectionView of(Connection connection) {
        Connection.Settings settings = connection.settings();
        BankCredentials credentials = connection.credentials();
        return new ConnectionView(
                connection.id(),
                connection.mode() == Mode.SANDBOX,
                connection.bic(),
                settings.name(),
                settings.profile(),
                settings.url(),
                settings.enabled(),
                credentials.missingFor(connection.dialect()),
                expiry(credentials.tlsCertificate()),
                expiry(credentials.signingCertificate()),
                settings.reaches(),
                settings.readIntervalSeconds(),
                settings.deltaReads(),
                connection.dialect(),
                connection.createdAt());
    }

    private static @Nullable Instant expiry(@Nullable String certificate) {
        return certificate == null
                ? null
                : Pem.certificate(certificate).getNotAfter().toInstant();
    }
}
