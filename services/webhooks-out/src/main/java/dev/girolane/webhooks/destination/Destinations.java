package dev.girolane.webhooks.destination;

import dev.girolane.database.Steps;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.core.Vertx;
import jakarta.inject.Singleton;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Resolves a URL's host and checks the result. The sender connects to that very address, so a second lookup cannot differ. */
@Singleton
public final class Destinations {
    private final Vertx vertx;
    private final AddressRules rules;

    /** The host has an address that may not be connected to. */
    public static final class Refused extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Refused() {
            super("the address is not a public one", null, false, false);
        }
    }

    Destinations(Vertx vertx, @ConfigProperty(name = "girolane.allowed-destinations") Optional<List<String>> allowed) {
        this.vertx = vertx;
        this.rules = new AddressRules(allowed.orElse(List.of()));
    }

    public Uni<InetAddress> resolve(URI url) {
        return vertx.executeBlocking(() -> List.of(InetAddress.getAllByName(url.getHost())), false)
                .map(addresses -> {
                    if (!addresses.stream().allMatch(rules::permits)) {
                        throw new Refused();
                    }
                    return addresses.get(0);
                });
    }

    /** A name that does not resolve yet may be saved: it is checked again at every attempt. */
    public Uni<Void> checkForSaving(URI url) {
        return resolve(url)
                .replaceWithVoid()
                .ifNoItem()
                .after(Duration.ofSeconds(2))
                .recoverWithUni(Steps.done())
                .onFailure(UnknownHostException.class)
                .recoverWithNull()
                .onFailure(Refused.class)
                .transform(refused ->
                        Problem.invalid("url", "must not lead to a private, loopback or link-local address"));
    }
}
