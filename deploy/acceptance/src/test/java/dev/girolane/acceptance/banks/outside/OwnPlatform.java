package dev.girolane.acceptance.banks.outside;

import dev.girolane.acceptance.harness.Platform;
import dev.girolane.servers.Folders;
import dev.girolane.servers.Ports;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Launches a platform for a drill, unless its data is that of one which runs already. */
final class OwnPlatform implements BeforeAllCallback, AfterAllCallback {
    private boolean launched;

    @Override
    public void beforeAll(ExtensionContext context) {
        launched = !Files.exists(Platform.LAUNCHER.data().resolve("settings.properties"));
        if (launched) {
            Platform.LAUNCHER.run("up", "--detach", "--light", "--port=" + Ports.unused());
        }
    }

    @Override
    public void afterAll(ExtensionContext context) throws IOException {
        if (launched) {
            Platform.LAUNCHER.run("down");
            Folders.delete(Platform.LAUNCHER.data());
        }
    }
}
