package dev.girolane.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.inject.Singleton;
import java.util.Base64;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** This service's name and secret. */
@Singleton
@io.quarkus.runtime.Startup
public final class ServiceCredential {
    private final String name;
    private final String secret;

    ServiceCredential(@ConfigProperty(name = "quarkus.application.name") String name, Platform platform) {
        this.name = name;
        this.secret =
                platform.serviceSecret().orElseThrow(() -> new IllegalStateException("Set GIROLANE_SERVICE_SECRET."));
    }

    public String name() {
        return name;
    }

    /** The value of an {@code Authorization} header for {@code identity}. */
    public String basic() {
        return basic(name, secret);
    }

    public static String basic(String name, String secret) {
        return "Basic " + Base64.getEncoder().encodeToString((name + ":" + secret).getBytes(UTF_8));
    }
}
