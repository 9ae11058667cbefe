package dev.girolane.launcher.platform;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.launcher.data.DataDirectory;
import dev.girolane.launcher.data.Settings;
import dev.girolane.model.service.Service;
import dev.girolane.servers.DatabaseUrl;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EnvironmentTest {
    private Environment environment;

    @BeforeEach
    void open(@TempDir Path folder) throws IOException {
        DatabaseUrl database = new DatabaseUrl(URI.create("postgresql://admin:root-password@db.example/books"));
        environment = new Environment(new Settings(new DataDirectory(folder)), 8080, database, "kafka.example:9092");
    }

    @Test
    void aServiceHasNeitherTheAdministratorsPasswordNorAnothersSecrets() {
        assertThat(environment.of(Service.COLLECTIONS).values())
                .contains(environment.databasePassword(Service.COLLECTIONS), environment.serviceSecret("collections"))
                .doesNotContain(environment.databasePassword(Service.IDENTITY), environment.serviceSecret("identity"))
                .noneMatch(value -> value.contains("root-password"));
    }

    @Test
    void theGatewayHasThePublicPortAndNoDatabase() {
        assertThat(environment.of(Service.GATEWAY))
                .containsEntry("QUARKUS_HTTP_PORT", "8080")
                .doesNotContainKey("GIROLANE_DATABASE_URL");
    }
}
