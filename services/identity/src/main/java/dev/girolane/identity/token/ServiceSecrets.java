package dev.girolane.identity.token;

import dev.girolane.model.service.Service;
import dev.girolane.runtime.Digests;
import dev.girolane.runtime.ServiceCredential;
import dev.girolane.web.caller.Call;
import dev.girolane.web.problem.Problem;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.Config;

/** Checks the secret that a service sends. One with no secret configured cannot sign in. */
@Singleton
public final class ServiceSecrets {
    /** Whoever sets an installation up. It is no service, and has nothing but its secret. */
    private static final String INSTALLER = "installer";

    private final Map<String, String> headers = new HashMap<>();

    ServiceSecrets(Config config) {
        Stream.concat(Stream.of(INSTALLER), Stream.of(Service.values()).map(Service::wireName))
                .forEach(name -> config.getOptionalValue("girolane.service-secrets." + name, String.class)
                        .ifPresent(secret -> headers.put(name, ServiceCredential.basic(name, secret))));
    }

    public void require(Service expected, Call call) {
        require(expected.wireName(), call);
    }

    public void requireInstaller(Call call) {
        require(INSTALLER, call);
    }

    Service identify(Call call) {
        String name = nameOf(call);
        return Stream.of(Service.values())
                .filter(service -> service.wireName().equals(name))
                .findFirst()
                .orElseThrow(ServiceSecrets::forAnother);
    }

    private void require(String expected, Call call) {
        if (!nameOf(call).equals(expected)) {
            throw forAnother();
        }
    }

    private String nameOf(Call call) {
        String given = call.header("Authorization").orElse("");
        return headers.entrySet().stream()
                .filter(known -> Digests.same(known.getValue(), given))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElseThrow(() -> new Problem(401, "unauthenticated", "The service's name or secret is wrong."));
    }

    private static Problem forAnother() {
        return Problem.forbidden("insufficient_scope", "This route is for another service.");
    }
}
