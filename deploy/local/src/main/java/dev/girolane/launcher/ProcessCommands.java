package dev.girolane.launcher;

import dev.girolane.launcher.process.Control;
import dev.girolane.launcher.process.RunState;
import dev.girolane.model.json.Json;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The commands about one process. */
final class ProcessCommands {
    private ProcessCommands() {}

    abstract static class OnProcess implements Callable<Integer> {
        @Mixin
        DataOption data = new DataOption();

        @Parameters(paramLabel = "NAME", description = "As status lists it.")
        String name = "";

        abstract void act(Control control) throws IOException, InterruptedException;

        @Override
        public Integer call() throws IOException, InterruptedException {
            act(new Control(data.directory()));
            System.out.println(name + " is "
                    + Json.name(RunState.read(data.directory()).named(name).state()) + ".");
            return 0;
        }
    }

    @Command(name = "stop", description = "Stops a process, and keeps it stopped.")
    static final class Stop extends OnProcess {
        @Override
        void act(Control control) throws IOException, InterruptedException {
            control.stop(name);
        }
    }

    @Command(name = "start", description = "Starts a stopped process, from the latest build.")
    static final class Start extends OnProcess {
        @Override
        void act(Control control) throws IOException, InterruptedException {
            control.start(name);
        }
    }

    @Command(name = "restart", description = "Stops a process and starts it, from the latest build.")
    static final class Restart extends OnProcess {
        @Override
        void act(Control control) throws IOException, InterruptedException {
            control.stop(name);
            control.start(name);
        }
    }
}
