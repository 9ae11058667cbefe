package dev.girolane.webhooks.harness;

import dev.girolane.servers.Ports;
import io.quarkus.test.common.QuarkusTestResourceLifecycleManager;
import java.util.Map;

/** Points the service at the ports that {@link Receiver} and {@link MailServer} listen on. */
public final class LocalPorts implements QuarkusTestResourceLifecycleManager {
    @Override
    public Map<String, String> start() {
        return Map.of(
                "girolane.twilio-url",
                "http://127.0.0.1:" + Ports.unused(),
                "girolane.smtp-port",
                Integer.toString(Ports.unused()));
    }

    @Override
    public void stop() {}
}
