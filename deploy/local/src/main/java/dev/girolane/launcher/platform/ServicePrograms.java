package dev.girolane.launcher.platform;

import dev.girolane.launcher.data.DataDirectory;
import dev.girolane.launcher.data.ServiceVariables;
import dev.girolane.launcher.process.Program;
import dev.girolane.model.service.Service;
import dev.girolane.servers.Folders;
import dev.girolane.servers.Home;
import dev.girolane.servers.Programs;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** How a service is run. */
final class ServicePrograms {
    /** These get the optimising compiler, which doubles their throughput and slows their start. */
    static final Set<Service> ON_HOT_PATH = Set.of(Service.GATEWAY, Service.COLLECTIONS, Service.WEBHOOKS_OUT);

    private ServicePrograms() {}

    static Program of(Service service, Environment environment, DataDirectory data, boolean optimised) {
        Path copy = data.programs().resolve(service.wireName());
        ServiceVariables variables = new ServiceVariables(environment.of(service));
        URI health = URI.create("http://127.0.0.1:" + environment.managementPort(service) + "/q/health/ready");
        Program.Launch launch = fresh -> {
            if (fresh) {
                Folders.snapshot(Home.FOLDER.resolve("services/" + service.wireName() + "/target/quarkus-app"), copy);
            }
            ProcessBuilder program = new ProcessBuilder(command(copy, optimised)).directory(copy.toFile());
            variables.write(data, service.wireName());
            variables.applyTo(program);
            return program;
        };
        return new Program(service.wireName(), environment.port(service), launch, () -> answers(health), "TERM");
    }

    private static List<String> command(Path copy, boolean optimised) {
        List<String> command = new ArrayList<>(List.of(
                Programs.java(),
                "-XX:+UseSerialGC",
                "-XX:+ExitOnOutOfMemoryError",
                // Its sampler wakes twenty times a second.
                "-XX:-UsePerfData",
                "-Djava.awt.headless=true",
                "-Dfile.encoding=UTF-8"));
        command.addAll(
                optimised
                        ? List.of("-Xms128m", "-Xmx256m", "-Xmn80m")
                        : List.of("-Xms32m", "-Xmx256m", "-XX:TieredStopAtLevel=1"));
        command.addAll(List.of("-jar", copy.resolve("quarkus-run.jar").toString()));
        return command;
    }

    private static boolean answers(URI health) {
        try {
            HttpURLConnection connection = (HttpURLConnection) health.toURL().openConnection(Proxy.NO_PROXY);
            connection.setConnectTimeout(1_000);
            connection.setReadTimeout(10_000);
            int status = connection.getResponseCode();
            connection.disconnect();
            return status == 200;
        } catch (IOException away) {
            return false;
        }
    }
}
