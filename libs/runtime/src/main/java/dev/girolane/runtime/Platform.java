package dev.girolane.runtime;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.util.Optional;

/** The settings that all services share. None has a built-in secret. */
@ConfigMapping(prefix = "girolane")
public interface Platform {
    /** Where merchants and payers reach the gateway, with no trailing slash. */
    String publicUrl();

    String identityUrl();

    /** What this service proves itself to {@code identity} with. */
    Optional<String> serviceSecret();

    /** Whether return and webhook URLs may be plain {@code http}. */
    @WithDefault("false")
    boolean allowHttp();

    /** Whether one company runs this installation for itself, so that there is nobody else to approve it or to verify its bank accounts. */
    @WithDefault("false")
    boolean singleCompany();
}
