package dev.girolane.database;

import io.smallrye.health.api.AsyncHealthCheck;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** A service is ready while Postgres answers it. One whose connections are all busy stays ready, or load would take out every replica. */
@Readiness
@Singleton
final class DatabaseHealth implements AsyncHealthCheck {
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private final Database database;
    private final Connections connections;

    DatabaseHealth(Database database, Connections connections) {
        this.database = database;
        this.connections = connections;
    }

    @Override
    public Uni<HealthCheckResponse> call() {
        long before = connections.heard();
        return database.execute(Statement.of("SELECT 1"))
                .replaceWith(true)
                .onFailure()
                .recoverWithItem(false)
                .ifNoItem()
                .after(PATIENCE)
                .recoverWithItem(() -> connections.heard() != before)
                .map(up -> HealthCheckResponse.named("Postgres").status(up).build());
    }
}
