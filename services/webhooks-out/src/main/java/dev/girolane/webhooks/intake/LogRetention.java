package dev.girolane.webhooks.intake;

import dev.girolane.database.Retention;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Deletes what has been taken in once it is old, whether or not it was ever delivered. */
@Singleton
@Startup
final class LogRetention {
    LogRetention(
            Retention retention,
            @ConfigProperty(name = "girolane.delivery-retention-days", defaultValue = "30") int days) {
        if (days < 6) {
            throw new IllegalStateException(
                    "GIROLANE_DELIVERY_RETENTION_DAYS must be at least 6, or deliveries would be deleted while they are still tried.");
        }
        for (String table : List.of("event", "delivery", "kept_message", "dead_letter")) {
            retention.keep(table, "created_at", Duration.ofDays(days));
        }
    }
}
