package dev.girolane.launcher;

import dev.girolane.launcher.data.DataDirectory;
import dev.girolane.servers.Home;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The option that every command takes. */
class DataOption {
    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "Where the platform keeps its data (default: .girolane).")
    Path path = Home.FOLDER.resolve(".girolane");

    DataDirectory directory() {
        return new DataDirectory(path.toAbsolutePath().normalize());
    }
}
