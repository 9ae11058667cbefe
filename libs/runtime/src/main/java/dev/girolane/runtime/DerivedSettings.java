package dev.girolane.runtime;

import io.smallrye.config.ConfigSourceContext;
import io.smallrye.config.ConfigSourceFactory;
import io.smallrye.config.ConfigValue;
import io.smallrye.config.PropertiesConfigSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.config.spi.ConfigSource;

/** Turns one setting of the operator's into the several that Quarkus needs to agree with each other. */
public final class DerivedSettings implements ConfigSourceFactory {
    /** Above the libraries' defaults, and below the environment. */
    private static final int ORDINAL = 200;

    @Override
    public Iterable<ConfigSource> getConfigSources(ConfigSourceContext context) {
        Map<String, String> derived = new HashMap<>();
        value(context, Traces.URL).ifPresent(url -> {
            derived.put("quarkus.otel.sdk.disabled", "false");
            derived.put("quarkus.otel.exporter.otlp.endpoint", url);
        });
        // Migrations go over JDBC and all else over the reactive client, and each has its own words for this.
        value(context, "girolane.database-ca-file").ifPresent(file -> {
            derived.put("quarkus.datasource.jdbc.additional-jdbc-properties.sslmode", "verify-full");
            derived.put("quarkus.datasource.jdbc.additional-jdbc-properties.sslrootcert", file);
            derived.put("quarkus.datasource.reactive.postgresql.ssl-mode", "verify-full");
            derived.put("quarkus.datasource.reactive.hostname-verification-algorithm", "HTTPS");
            derived.put("quarkus.datasource.reactive.trust-certificate-pem", "true");
            derived.put("quarkus.datasource.reactive.trust-certificate-pem.certs", file);
        });
        value(context, "girolane.kafka-ca-file").ifPresent(file -> {
            derived.put("kafka.security.protocol", "SSL");
            derived.put("kafka.ssl.truststore.type", "PEM");
            derived.put("kafka.ssl.truststore.location", file);
        });
        value(context, "girolane.kafka-user").ifPresent(user -> {
            String mechanism = value(context, "girolane.kafka-sasl-mechanism").orElse("SCRAM-SHA-512");
            String password = value(context, "girolane.kafka-password")
                    .orElseThrow(() -> new IllegalStateException("GIROLANE_KAFKA_USER needs GIROLANE_KAFKA_PASSWORD."));
            derived.put("kafka.security.protocol", "SASL_SSL");
            derived.put("kafka.sasl.mechanism", mechanism);
            derived.put("kafka.sasl.jaas.config", login(mechanism, user, password));
        });
        return List.of(new PropertiesConfigSource(derived, "girolane-derived", ORDINAL));
    }

    static String login(String mechanism, String user, String password) {
        String module = mechanism.equals("PLAIN") ? "plain.PlainLoginModule" : "scram.ScramLoginModule";
        return "org.apache.kafka.common.security.%s required username=%s password=%s;"
                .formatted(module, quoted(user), quoted(password));
    }

    /** A dollar sign goes as an octal escape, or the settings would read it as the start of an expression. */
    private static String quoted(String text) {
        return '"' + text.replace("\\", "\\134").replace("\"", "\\\"").replace("$", "\\044") + '"';
    }

    private static Optional<String> value(ConfigSourceContext context, String name) {
        return Optional.ofNullable(context.getValue(name))
                .map(ConfigValue::getValue)
                .filter(text -> !text.isBlank());
    }
}
