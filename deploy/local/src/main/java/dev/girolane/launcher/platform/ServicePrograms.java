package dev.girolane.launcher.platform;

import dev.girolane.launcher.data.DataDirectory;
import dev.girolane.launcher.data.ServiceVariables;
import dev.girolane.launcher.process.Program;
import dev.girolane.launcher.process.Readiness;
import dev.girolane.model.service.Service;
import dev.girolane.servers.Folders;
import dev.girolane.servers.Home;
import dev.girolane.servers.Programs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How a service is run. */
final class ServicePrograms {
    /** These get the optimising compiler, which doubles their throughput and slows their start. */
    static final Set<Service> ON_HOT_PATH = Set.of(Service.GATEWAY, Service.COLLECTIONS, Service.WEBHOOKS_OUT);

    private ServicePrograms() {}

    static Path built(Service service) {
        return Home.FOLDER.resolve("services/" + service.wireName() + "/target/quarkus-app");
    }

    static Program of(
            Service service, Environment environment, DataDirectory data, boolean optimised, SharedClasses shared) {
        Path copy = data.programs().resolve(service.wireName());
        ServiceVariables variables = new ServiceVariables(environment.of(service));
        int management = environment.managementPort(service);
        Program.Launch launch = fresh -> {
            if (fresh) {
                Folders.snapshot(built(service), copy);
            }
            ProcessBuilder program = new ProcessBuilder(command(copy, optimised)).directory(copy.toFile());
            variables.write(data, service.wireName());
            variables.applyTo(program);
            // glibc would keep up to eight heaps for each core.
            program.environment().putIfAbsent("MALLOC_ARENA_MAX", "2");
            return shared.applyTo(program, Jars.ofService(service.wireName(), copy));
        };
        return new Program(
                service.wireName(), environment.port(service), launch, () -> Readiness.isReady(management), "TERM");
    }

    private static List<String> command(Path copy, boolean optimised) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Programs.java(),
                "-XX:+UseSerialGC",
                "-XX:+ExitOnOutOfMemoryError",
                // Its sampler wakes twenty times a second.
                "-XX:-UsePerfData",
                // Gives back what the compilers have freed. Not every release of Java 17 has the option.
                "-XX:+IgnoreUnrecognizedVMOptions",
                "-XX:TrimNativeHeapInterval=30000",
                "-Djava.awt.headless=true",
                "-Dfile.encoding=UTF-8"));
        command.addAll(
                optimised
                        ? List.of(
                                "-Xms128m",
                                "-Xmx256m",
                                "-Xmn80m",
                                // Three times the usual, which code that is busy only during the start does not reach.
                                "-XX:Tier4InvocationThreshold=15000",
                                "-XX:Tier4MinInvocationThreshold=1800",
                                "-XX:Tier4CompileThreshold=45000",
                                "-XX:Tier4BackEdgeThreshold=120000")
                        : List.of("-Xms32m", "-Xmx256m", "-XX:TieredStopAtLevel=1"));
        // Shared classes go on the class path, which -jar would ignore, so this does what the manifest asks for.
        Path runner = copy.resolve("quarkus-run.jar");
        try (JarFile jar = new JarFile(runner.toFile())) {
            Attributes manifest = jar.getManifest().getMainAttributes();
            Stream.ofNullable(manifest.getValue("Add-Opens"))
                    .flatMap(Pattern.compile(" +")::splitAsStream)
                    .forEach(opened -> command.add("--add-opens=" + opened + "=ALL-UNNAMED"));
            if (manifest.getValue("Enable-Native-Access") != null) {
                command.add("--enable-native-access=ALL-UNNAMED");
            }
            command.addAll(List.of("-cp", runner.toString(), manifest.getValue(Attributes.Name.MAIN_CLASS)));
        }
        return command;
    }
}
