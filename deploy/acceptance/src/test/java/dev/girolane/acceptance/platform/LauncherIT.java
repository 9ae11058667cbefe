package dev.girolane.acceptance.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Platform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LauncherIT {
    @Test
    void theDemoEndsWithASettledPaymentAndAVerifiedWebhook() {
        assertThat(Platform.LAUNCHER.run("demo"))
                .contains("signature is verified", "The payment is settled, with 45.00 EUR received");
    }

    @Test
    void onlyItsOwnerCanReadTheCredentials() throws IOException {
        assertThat(PosixFilePermissions.toString(
                        Files.getPosixFilePermissions(Platform.LAUNCHER.data().resolve("credentials.json"))))
                .isEqualTo("rw-------");
    }

    @Test
    void postgresFlushesEveryCommit() {
        assertThat(
                        Platform.count(
                                "SELECT count(*) FROM pg_settings WHERE name IN ('fsync', 'synchronous_commit') AND setting = 'on'"))
                .isEqualTo(2);
    }

    @Test
    void noServiceCanReachAnothersSchema() {
        String reachable = """
                SELECT count(*) FROM pg_roles, pg_namespace
                WHERE rolname LIKE 'girolane\\_%%' AND nspname LIKE 'girolane\\_%%' AND rolname %s nspname
                  AND has_schema_privilege(rolname, nspname, 'USAGE')""";

        assertThat(Platform.count(reachable.formatted("="))).isGreaterThanOrEqualTo(6);
        assertThat(Platform.count(reachable.formatted("<>"))).isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "identity",
                "collections",
                "pis-gateway",
                "ais-gateway",
                "recurring-scheduler",
                "checkout-orders",
                "webhooks-out",
                "sandbox-bank"
            })
    void everyServiceHasHealthMetricsAndOpenApi(String service) {
        String base = "http://127.0.0.1:" + Platform.LAUNCHER.process(service).get("port") + "/q/";

        assertThat(Client.anonymous()
                        .get(base + "health")
                        .expect(200)
                        .get("status")
                        .asText())
                .isEqualTo("UP");
        assertThat(Client.anonymous().get(base + "metrics").body()).contains("jvm_memory_used_bytes");
        assertThat(Client.anonymous()
                        .get(base + "openapi?format=json")
                        .expect(200)
                        .get("paths"))
                .isNotEmpty();
    }

    @Test
    void anUnknownProcessIsRefusedWithTheKnownOnes() {
        assertThatThrownBy(() -> Platform.LAUNCHER.run("stop", "mainframe"))
                .hasMessageContaining("There is no process mainframe. There are: kafka, postgres");
    }
}
