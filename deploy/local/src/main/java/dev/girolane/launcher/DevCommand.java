package dev.girolane.launcher;

import dev.girolane.launcher.data.ServiceVariables;
import dev.girolane.launcher.process.Control;
import dev.girolane.model.service.Service;
import dev.girolane.servers.Home;
import dev.girolane.servers.ServerException;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "dev", description = "Runs one service with live reload, in place of the launched one, until Ctrl-C.")
final class DevCommand implements Callable<Integer> {
    @Mixin
    DataOption data = new DataOption();

    @Parameters(paramLabel = "NAME", description = "A service, as status lists it.")
    String name = "";

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (Stream.of(Service.values()).noneMatch(service -> service.wireName().equals(name))) {
            throw new ServerException("There is no service " + name + ". There are: "
                    + Stream.of(Service.values()).map(Service::wireName).collect(Collectors.joining(", ")) + ".");
        }

        Control control = new Control(data.directory());
        control.requireRunning();
        // The last option goes with the pom's exclusion of the debugger for templates.
        ProcessBuilder maven = new ProcessBuilder(
                        "./mvnw",
                        "--threads=1",
                        "-Dquick",
                        "-DwarnIfBuildGoalMissing=false",
                        "-Dquarkus.analytics.disabled=true",
                        "-Dquarkus.arc.exclude-types=io.quarkus.qute.runtime.debug.*",
                        "--projects=services/" + name,
                        "--also-make",
                        "compile",
                        "quarkus:dev")
                .directory(Home.FOLDER.toFile())
                .inheritIO();
        ServiceVariables.read(data.directory(), name).applyTo(maven);

        Runtime.getRuntime().addShutdownHook(new Thread(() -> handBack(control)));
        control.stop(name);
        System.out.println(
                name + " is starting in Quarkus's dev mode. It reloads at the first request after each edit.");
        return maven.start().waitFor();
    }

    private void handBack(Control control) {
        List<ProcessHandle> running = ProcessHandle.current().descendants().toList();
        running.forEach(ProcessHandle::destroy);
        running.forEach(process -> process.onExit().join());
        control.release(name);
        System.out.println(
                "The launched " + name + " starts again. ./girolane restart " + name + " builds your edits into it.");
    }
}
