package dev.girolane.launcher;

import dev.girolane.launcher.data.Credentials;
import dev.girolane.launcher.data.DataDirectory;
import dev.girolane.launcher.data.Settings;
import dev.girolane.launcher.platform.FirstRun;
import dev.girolane.launcher.platform.Startup;
import dev.girolane.launcher.process.Control;
import dev.girolane.launcher.process.RunState;
import dev.girolane.model.service.Service;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "up", description = "Starts Postgres, Kafka and every service.")
final class UpCommand implements Callable<Integer> {
    @Mixin
    StartOptions options = new StartOptions();

    @Option(names = "--detach", description = "Returns once all is ready, and leaves it running.")
    boolean detach;

    @Override
    public Integer call() throws IOException, InterruptedException {
        DataDirectory data = options.directory();
        if (new Control(data).isRunning()) {
            options.ensureRunning();
            Settings settings = new Settings(data);
            if (options.company) {
                settings.serveOneCompany();
            }
            System.out.println(
                    settings.isSingleCompany()
                            ? "Girolane is already running. "
                                    + FirstRun.nextStep(
                                            settings,
                                            RunState.read(data)
                                                    .named(Service.GATEWAY.wireName())
                                                    .port())
                            : "Girolane is already running at "
                                    + Credentials.read(data).baseUrl());
        } else if (detach) {
            options.ensureRunning();
        } else {
            options.remember();
            new Startup(data, options.port, options.postgres == StartOptions.PostgresChoice.BUNDLED, options.light)
                    .runUntilStopped();
        }
        return 0;
    }
}
