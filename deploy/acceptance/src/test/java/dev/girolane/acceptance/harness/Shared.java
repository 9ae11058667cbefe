package dev.girolane.acceptance.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** Third parties' documents, which are kept in a folder {@code shared} beside the checkout and not in it. */
public final class Shared {
    private Shared() {}

    /** Skips the test where the file is absent. */
    public static String read(String file) throws IOException {
        Path path = Launcher.HOME.resolveSibling("shared").resolve(file);
        if (!Files.exists(path)) {
            System.out.println("Skipped: this test needs " + path);
            Assumptions.abort("This test needs " + path);
        }
        return Files.readString(path);
    }
}
