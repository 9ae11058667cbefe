package dev.girolane.launcher.platform;

import dev.girolane.launcher.data.SandboxCertificate;
import dev.girolane.launcher.data.Settings;
import dev.girolane.model.service.Service;
import dev.girolane.servers.DatabaseUrl;
import dev.girolane.servers.Schemas;
import java.net.URI;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The settings of each service, as environment variables. */
final class Environment {
    static final String INSTALLER = "installer";

    private final Settings settings;
    private final int gatewayPort;
    private final DatabaseUrl database;
    private final String kafka;

    Environment(Settings settings, int gatewayPort, DatabaseUrl database, String kafka) {
        this.settings = settings;
        this.gatewayPort = gatewayPort;
        this.database = database;
        this.kafka = kafka;
    }

    URI publicUrl() {
        return URI.create("http://localhost:" + gatewayPort);
    }

    int port(Service service) {
        return service == Service.GATEWAY ? gatewayPort : settings.port(service.wireName());
    }

    URI url(Service service) {
        return URI.create("http://127.0.0.1:" + port(service));
    }

    /** Where health and metrics are. */
    int managementPort(Service service) {
        return service == Service.GATEWAY ? settings.port("gateway-management") : port(service);
    }

    String databasePassword(Service service) {
        return settings.secret("database." + service.wireName());
    }

    String serviceSecret(String name) {
        return settings.secret("service." + name);
    }

    Map<String, String> of(Service service) {
        Map<String, String> variables = new TreeMap<>(own(service));
        variables.put("QUARKUS_HTTP_HOST", "127.0.0.1");
        variables.put("QUARKUS_HTTP_PORT", Integer.toString(port(service)));
        // The services share this machine's cores, so more loops would only hand requests from thread to thread.
        variables.put(
                "QUARKUS_VERTX_EVENT_LOOPS_POOL_SIZE",
                Integer.toString(Math.max(1, Runtime.getRuntime().availableProcessors() / 2)));
        variables.put("GIROLANE_PUBLIC_URL", publicUrl().toString());
        variables.put("GIROLANE_SERVICE_SECRET", serviceSecret(service.wireName()));
        variables.put("GIROLANE_ALLOW_HTTP", "true");
        variables.put("GIROLANE_JSON_LOGS", "false");
        if (settings.isSingleCompany()) {
            variables.put("GIROLANE_SINGLE_COMPANY", "true");
        }
        for (Service other : Service.values()) {
            variables.put("GIROLANE_" + other.name() + "_URL", url(other).toString());
        }
        if (service.hasSchema()) {
            variables.put("GIROLANE_DATABASE_URL", database.address());
            variables.put("GIROLANE_DATABASE_USER", Schemas.roleOf(service.wireName()));
            variables.put("GIROLANE_DATABASE_PASSWORD", databasePassword(service));
            variables.put("GIROLANE_ENCRYPTION_KEYS", settings.encryptionKey(service.wireName()));
            variables.put("GIROLANE_KAFKA", kafka);
        }
        return variables;
    }

    private Map<String, String> own(Service service) {
        return switch (service) {
            case GATEWAY ->
                Map.of(
                        "QUARKUS_MANAGEMENT_HOST", "127.0.0.1",
                        "QUARKUS_MANAGEMENT_PORT", Integer.toString(managementPort(service)),
                        // Here every payer comes from the same address.
                        "GIROLANE_ANONYMOUS_RATE_LIMIT", "5000");
            case IDENTITY ->
                Stream.concat(Stream.of(INSTALLER), Stream.of(Service.values()).map(Service::wireName))
                        .collect(Collectors.toMap(
                                name -> "GIROLANE_SERVICE_SECRETS_"
                                        + name.toUpperCase(Locale.ROOT).replace('-', '_'),
                                this::serviceSecret));
            case PIS_GATEWAY, AIS_GATEWAY ->
                Map.of(
                        "GIROLANE_BANKS_SANDDEFF_NAME",
                        "Sandbox Bank",
                        "GIROLANE_BANKS_SANDDEFF_MODE",
                        "sandbox",
                        "GIROLANE_BANKS_SANDDEFF_URL",
                        url(Service.SANDBOX_BANK) + "/psd2",
                        "GIROLANE_BANKS_SANDDEFF_TOKEN",
                        settings.secret("bank-token"),
                        "GIROLANE_BANKS_SANDDEFF_INTERVAL",
                        "500ms",
                        "GIROLANE_BANKS_SANDDEFF_DELTA",
                        "true",
                        "GIROLANE_BANKS_SANDDEFF_TLS",
                        "https://127.0.0.1:" + settings.port("sandbox-bank-tls"),
                        "GIROLANE_BANKS_SANDDEFF_KEY",
                        SandboxCertificate.text(settings.sandboxCertificate().key()),
                        "GIROLANE_BANKS_SANDDEFF_CERTIFICATE",
                        SandboxCertificate.text(settings.sandboxCertificate().certificate()));
            case SANDBOX_BANK ->
                Map.of(
                        "GIROLANE_BANK_TOKEN",
                        settings.secret("bank-token"),
                        "GIROLANE_CLIENT_CERTIFICATE",
                        SandboxCertificate.text(settings.sandboxCertificate().certificate()),
                        "QUARKUS_HTTP_SSL_PORT",
                        Integer.toString(settings.port("sandbox-bank-tls")),
                        "QUARKUS_HTTP_SSL_CERTIFICATE_FILES",
                        settings.sandboxCertificate().certificate().toString(),
                        "QUARKUS_HTTP_SSL_CERTIFICATE_KEY_FILES",
                        settings.sandboxCertificate().key().toString(),
                        "QUARKUS_HTTP_SSL_CERTIFICATE_TRUST_STORE_FILES",
                        settings.sandboxCertificate().certificate().toString());
            case PORTAL -> Map.of("GIROLANE_ENCRYPTION_KEYS", settings.encryptionKey(service.wireName()));
            case WEBHOOKS_OUT ->
                Map.of(
                        "GIROLANE_ALLOWED_DESTINATIONS",
                        "127.0.0.0/8,::1",
                        "GIROLANE_KEEP_MESSAGES_WITHOUT_SENDER",
                        Boolean.toString(!settings.isSingleCompany()));
            case COLLECTIONS, RECURRING_SCHEDULER, CHECKOUT_ORDERS -> Map.of();
        };
    }
}
