package dev.girolane.launcher.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SettingsTest {
    @TempDir
    Path folder;

    @Test
    void secretsAndPortsAreTheSameAtTheNextStart() throws IOException {
        Settings first = settings();
        String secret = first.secret("database");
        int port = first.port("kafka");

        Settings next = settings();

        assertThat(next.secret("database")).isEqualTo(secret).isNotEqualTo(next.secret("other"));
        assertThat(next.port("kafka")).isEqualTo(port).isNotEqualTo(next.port("postgres"));
    }

    @Test
    void aPortThatWasTakenMeanwhileIsReplaced() throws IOException {
        try (ServerSocket other = new ServerSocket(settings().port("kafka"), 1, InetAddress.getLoopbackAddress())) {
            assertThat(settings().port("kafka")).isNotEqualTo(other.getLocalPort());
        }
    }

    @Test
    void onlyTheirOwnerCanReadThem() throws IOException {
        settings().secret("database");

        assertThat(Files.getPosixFilePermissions(folder.resolve("settings.properties")))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    private Settings settings() throws IOException {
        return new Settings(new DataDirectory(folder));
    }
}
