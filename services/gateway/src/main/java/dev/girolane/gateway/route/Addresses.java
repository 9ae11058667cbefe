package dev.girolane.gateway.route;

import dev.girolane.model.service.Service;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.config.Config;

/** Where each service listens. One with no address, such as the sandbox bank in a live-only installation, has no routes. */
@Singleton
public final class Addresses {
    private final Map<Service, URI> urls = new EnumMap<>(Service.class);

    Addresses(Config config) {
        for (Service service : Service.values()) {
            config.getOptionalValue("girolane." + service.wireName() + "-url", URI.class)
                    .ifPresent(url -> urls.put(service, url));
        }
    }

    public Optional<URI> of(Service service) {
        return Optional.ofNullable(urls.get(service));
    }
}
