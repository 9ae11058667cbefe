package dev.girolane.identity;

import dev.girolane.servers.Ports;
import dev.girolane.testkit.RealServers;
import io.quarkus.test.common.QuarkusTestResourceLifecycleManager;
import java.util.HashMap;
import java.util.Map;

/** Real servers, with this service verifying the tokens that it signs itself rather than the test kit's. */
public final class OwnKeys implements QuarkusTestResourceLifecycleManager {
    private final RealServers servers = new RealServers();

    @Override
    public Map<String, String> start() {
        Map<String, String> settings = new HashMap<>(servers.start());
        int port = Ports.unused();
        settings.put("quarkus.http.test-port", Integer.toString(port));
        settings.put("girolane.identity-url", "http://localhost:" + port);
        settings.put("girolane.public-url", "http://localhost:" + port);
        return settings;
    }

    @Override
    public void stop() {
        servers.stop();
    }
}
