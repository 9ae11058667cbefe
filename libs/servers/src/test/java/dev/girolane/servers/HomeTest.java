package dev.girolane.servers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HomeTest {
    @Test
    void isFoundAboveAModule(@TempDir Path home) throws IOException {
        Files.createFile(home.resolve("mvnw"));

        assertThat(Home.above(Files.createDirectories(home.resolve("libs/money"))))
                .isEqualTo(home);
    }

    @Test
    void saysSoWhenThereIsNone(@TempDir Path elsewhere) {
        assertThatThrownBy(() -> Home.above(elsewhere)).hasMessageContaining("is not inside Girolane's checkout");
    }
}
