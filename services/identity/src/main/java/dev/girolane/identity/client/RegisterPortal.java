package dev.girolane.identity.client;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.database.Workers;
import dev.girolane.runtime.Digests;
import dev.girolane.runtime.Platform;
import dev.girolane.runtime.PortalClient;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Makes the portal an OAuth client of the operator's, as soon as there is an operator. A later start updates its secret and URL. */
@Singleton
@Startup
public final class RegisterPortal {
    private static final String UPSERT = """
            INSERT INTO oauth_client (id, account_id, mode, name, secret_hash, scopes, redirect_uris, created_at)
            SELECT ?, id, 'LIVE', 'the Girolane portal', ?, '*', ?, ? FROM account WHERE type = 'OPERATOR'
            ON CONFLICT (id) DO UPDATE SET secret_hash = excluded.secret_hash, redirect_uris = excluded.redirect_uris""";

    private final Optional<Statement> upsert;
    private volatile boolean registered;

    RegisterPortal(
            @ConfigProperty(name = "girolane.service-secrets.portal") Optional<String> secret,
            Database database,
            Workers workers,
            Platform platform,
            Clock clock) {
        this.upsert = secret.map(known -> Statement.of(
                UPSERT,
                PortalClient.ID,
                Digests.sha256(known),
                platform.publicUrl() + PortalClient.CALLBACK_PATH,
                clock.instant()));
        upsert.ifPresent(statement -> workers.add(
                "the portal's registration",
                Duration.ofMillis(500),
                () -> registered
                        ? Steps.just(false)
                        : database.execute(statement)
                                .invoke(rows -> registered = rows > 0)
                                .replaceWith(false)));
    }

    /** For a transaction that makes the operator, and whose user signs in at once. */
    public Uni<Void> within(Transaction transaction) {
        return Steps.ifPresent(upsert, transaction::execute);
    }
}
