package dev.girolane.launcher.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ServiceVariablesTest {
    @Test
    void theCallersSettingsWinAndComeBackAsTheyWereKept(@TempDir Path folder) throws IOException {
        DataDirectory data = new DataDirectory(folder);
        data.create();
        new ServiceVariables(
                        Map.of("GIROLANE_JSON_LOGS", "false", "GIROLANE_KEY", "two\nlines", "QUARKUS_HTTP_PORT", "1"))
                .write(data, "portal");
        ProcessBuilder program = new ProcessBuilder();
        program.environment().clear();
        program.environment().putAll(Map.of("GIROLANE_JSON_LOGS", "true", "QUARKUS_HTTP_PORT", "2"));

        ServiceVariables.read(data, "portal").applyTo(program);

        assertThat(program.environment())
                .isEqualTo(
                        Map.of("GIROLANE_JSON_LOGS", "true", "GIROLANE_KEY", "two\nlines", "QUARKUS_HTTP_PORT", "1"));
    }
}
