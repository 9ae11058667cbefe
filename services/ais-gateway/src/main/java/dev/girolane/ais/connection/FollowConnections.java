package dev.girolane.ais.connection;

import dev.girolane.bank.Banks;
import dev.girolane.bank.ConnectedBanks;
import dev.girolane.database.Workers;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.rest.client.inject.RestClient;

@Singleton
@Startup
final class FollowConnections {
    FollowConnections(
            @RestClient ProfileClient pis,
            Banks banks,
            Workers workers,
            @ConfigProperty(name = "girolane.pis-gateway-url") Optional<String> url) {
        if (url.isPresent()) {
            workers.add(
                    "bank connections",
                    Duration.ofSeconds(5),
                    () -> pis.connected()
                            .invoke(all -> banks.connect(all.stream()
                                    .flatMap(ConnectedBanks::profiles)
                                    .toList()))
                            .replaceWith(false));
        }
    }
}
