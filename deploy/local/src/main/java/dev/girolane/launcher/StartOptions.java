package dev.girolane.launcher;

import dev.girolane.launcher.data.Credentials;
import dev.girolane.launcher.data.Settings;
import dev.girolane.launcher.process.Control;
import dev.girolane.launcher.process.Detach;
import dev.girolane.servers.DatabaseUrl;
import dev.girolane.servers.ServerException;
import java.io.IOException;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the commands that start the platform. */
final class StartOptions extends DataOption {
    enum PostgresChoice {
        AUTO,
        BUNDLED
    }

    @Option(names = "--port", description = "The gateway's port (default: 8080).")
    int port = 8080;

    @Option(
            names = "--postgres",
            paramLabel = "auto|bundled",
            description = "auto prefers an installed Postgres, 15 or later.")
    PostgresChoice postgres = PostgresChoice.AUTO;

    @Option(
            names = "--database-url",
            paramLabel = "URL",
            description =
                    "An existing Postgres, as postgresql://user:password@host:port/database. The user must be able to create roles.")
    @Nullable
    URI databaseUrl;

    @Option(names = "--kafka", paramLabel = "HOST:PORT", description = "An existing Kafka.")
    @Nullable
    String kafka;

    @Option(
            names = "--light",
            description = "Leaves out the optimising compiler: it starts sooner, and carries half the load.")
    boolean light;

    @Option(
            names = "--company",
            description =
                    "Sets up for one company that collects its own money: no example accounts, and a link to a guided first run.")
    boolean company;

    /** Checks the options, and stores those that belong to the data from now on. */
    void remember() throws IOException {
        if (port < 1 || port > 65_535) {
            throw new ServerException("--port must be from 1 to 65535.");
        }
        Settings settings = new Settings(directory());
        if (company || Boolean.parseBoolean(System.getenv("GIROLANE_SINGLE_COMPANY"))) {
            settings.serveOneCompany();
        }
        settings.useServers(databaseUrl == null ? null : new DatabaseUrl(databaseUrl), kafka);
    }

    /** For the commands that work with the example accounts. */
    Credentials startWithExamples() throws IOException, InterruptedException {
        if (company || new Settings(directory()).isSingleCompany()) {
            throw new ServerException(
                    "This needs the example accounts, which one company's installation does not have. Use another --data, without --company.");
        }
        ensureRunning();
        return Credentials.read(directory());
    }

    /** Returns once the platform is ready, and leaves it running. */
    void ensureRunning() throws IOException, InterruptedException {
        Control control = new Control(directory());
        if (control.isRunning()) {
            control.awaitReady();
        } else {
            remember();
            Detach.start(
                    directory(),
                    List.of(
                            "up",
                            "--data=" + directory().root(),
                            "--port=" + port,
                            "--postgres=" + postgres,
                            "--light=" + light));
        }
    }
}
