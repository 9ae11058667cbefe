package dev.girolane.gateway;

import dev.girolane.model.id.Ids;
import dev.girolane.servers.Ports;
import io.quarkus.test.common.QuarkusTestResourceLifecycleManager;
import java.util.Map;

/** Points the gateway at ports on loopback, where {@link Services} answers. */
public final class Behind implements QuarkusTestResourceLifecycleManager {
    @Override
    public Map<String, String> start() {
        String url = "http://127.0.0.1:" + Ports.unused();
        return Map.of(
                "girolane.public-url",
                "https://girolane.example",
                "girolane.service-secret",
                Ids.secret(),
                "girolane.identity-url",
                url,
                "girolane.collections-url",
                url,
                "girolane.ais-gateway-url",
                url,
                "girolane.pis-gateway-url",
                "http://127.0.0.1:" + Ports.unused(),
                "girolane.recurring-scheduler-url",
                "http://127.0.0.1:" + Ports.unused(),
                "girolane.anonymous-rate-limit",
                "100000");
    }

    @Override
    public void stop() {}
}
