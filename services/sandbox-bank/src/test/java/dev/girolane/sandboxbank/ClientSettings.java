package dev.girolane.sandboxbank;

import dev.girolane.model.id.Ids;
import dev.girolane.testkit.TestCertificate;
import io.quarkus.test.common.QuarkusTestResourceLifecycleManager;
import java.util.Map;

/** Gives the bank its one client, made anew for each run. */
public final class ClientSettings implements QuarkusTestResourceLifecycleManager {
    @Override
    public Map<String, String> start() {
        TestCertificate pair = TestCertificate.make();
        return Map.of(
                "girolane.bank-token",
                Ids.secret(),
                "girolane.client-certificate",
                pair.certificate(),
                "girolane-test.client-key",
                pair.key());
    }

    @Override
    public void stop() {}
}
