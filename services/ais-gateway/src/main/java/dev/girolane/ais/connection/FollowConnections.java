package dev.girolane.ais.connection;

import dev.girolane.bank.Banks;
import dev.girolane.bank.ConnectedBanks;
import dev.girolane.database.Workers;
import dev.girolane.money.Bic;
import dev.girolane.web.problem.Problems;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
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
                    () -> follow(pis, banks).replaceWith(false));
        }
    }

    /**
     * A bank is marked as switched off before it is taken away, so that nothing stands in for it in between. A {@code pis-gateway} of the
     * previous version has no such list.
     */
    private static Uni<?> follow(ProfileClient pis, Banks banks) {
        return pis.connected()
                .call(() -> pis.switchedOffInSandbox()
                        .onFailure(Problems::isUnknownToService)
                        .recoverWithItem(Set.<Bic>of())
                        .invoke(banks::markSwitchedOffInSandbox))
                .invoke(all -> banks.connect(
                        all.stream().flatMap(ConnectedBanks::profiles).toList()));
    }
}
