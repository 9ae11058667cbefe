package dev.girolane.identity.token;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.runtime.Digests;
import dev.girolane.runtime.ServiceCredential;
import dev.girolane.web.problem.Problem;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.EnumMap;
import java.util.Map;
import org.eclipse.microprofile.config.Config;

/** Checks the secret that a service sends. One with no secret configured cannot sign in. */
@Singleton
public final class ServiceSecrets {
    private final Map<Service, String> headers = new EnumMap<>(Service.class);

    ServiceSecrets(Config config) {
        for (Service service : Service.values()) {
            config.getOptionalValue("girolane.service-secrets." + service.wireName(), String.class)
                    .ifPresent(secret -> headers.put(service, ServiceCredential.basic(service.wireName(), secret)));
        }
    }

    public void require(Service expected, RoutingContext http) {
        if (identify(http) != expected) {
            throw Problem.forbidden("insufficient_scope", "This route is for another service.");
        }
    }

    Service identify(RoutingContext http) {
        String given = requireNonNullElse(http.request().getHeader("Authorization"), "");
        return headers.entrySet().stream()
                .filter(known -> Digests.same(known.getValue(), given))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElseThrow(() -> new Problem(401, "unauthenticated", "The service's name or secret is wrong."));
    }
}
