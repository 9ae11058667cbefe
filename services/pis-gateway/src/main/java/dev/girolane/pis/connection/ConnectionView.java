package dev.girolane.pis.connection;

import dev.girolane.bank.BankCredentials;
import dev.girolane.bank.Dialect;
import dev.girolane.bank.http.Pem;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.money.Bic;
import dev.girolane.pis.ebics.EbicsConnection;
import dev.girolane.pis.ebics.EbicsView;
import dev.girolane.pis.ebics.ManageEbics;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** A connection, without its secrets. */
@Schema(name = "BankConnection")
@Builder(style = BuilderStyle.STAGED)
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
        List<AggregatedBank> reaches,
        int readIntervalSeconds,
        boolean deltaReads,

        @Schema(description = "The profile with its overrides. Null for EBICS.") @Nullable
        Dialect dialect,

        @Nullable Overrides overrides,

        @Schema(
                description =
                        "Whether payers can choose it: it is enabled, has its credentials, and did not fail its last test.")
        boolean offered,

        @Nullable ConnectionTest lastTest,
        Instant createdAt,

        @Schema(description = "The merchant or reseller whose own connection it is. Null for the operator's.") @Nullable
        AccountId accountId,

        @Nullable EbicsView ebics) {
    static ConnectionView of(EbicsConnection connection) {
        return ConnectionViewBuilder.connectionView()
                .id(connection.id().value())
                .sandbox(connection.mode() == Mode.SANDBOX)
                .bic(connection.bic())
                .name(connection.name())
                .profile(ManageEbics.PROFILE)
                .url(connection.url())
                .enabled(connection.enabled())
                .missingCredentials(List.of())
                .reaches(List.of())
                .readIntervalSeconds(connection.readIntervalSeconds())
                .deltaReads(false)
                .offered(false)
                .createdAt(connection.createdAt())
                .accountId(connection.owner())
                .ebics(EbicsView.of(connection))
                .build();
    }

    static ConnectionView of(Connection connection) {
        Connection.Settings settings = connection.settings();
        BankCredentials credentials = connection.credentials();
        return ConnectionViewBuilder.connectionView()
                .id(connection.id())
                .sandbox(connection.mode() == Mode.SANDBOX)
                .bic(connection.bic())
                .name(settings.name())
                .profile(settings.profile())
                .url(settings.url())
                .enabled(settings.enabled())
                .missingCredentials(credentials.missingFor(connection.dialect()))
                .reaches(settings.reaches())
                .readIntervalSeconds(settings.readIntervalSeconds())
                .deltaReads(settings.deltaReads())
                .offered(!connection.profiles().isEmpty() && !connection.failedItsTest())
                .createdAt(connection.createdAt())
                .dialect(connection.dialect())
                .overrides(settings.overrides())
                .lastTest(settings.lastTest())
                .tlsCertificateExpiresAt(expiry(credentials.tlsCertificate()))
                .signingCertificateExpiresAt(expiry(credentials.signingCertificate()))
                .build();
    }

    private static @Nullable Instant expiry(@Nullable String certificate) {
        return certificate == null
                ? null
                : Pem.certificate(certificate).getNotAfter().toInstant();
    }
}
