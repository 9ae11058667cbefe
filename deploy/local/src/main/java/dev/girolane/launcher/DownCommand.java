package dev.girolane.launcher;

import dev.girolane.launcher.process.Control;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "down", description = "Stops everything. The data stays.")
final class DownCommand implements Callable<Integer> {
    @Mixin
    DataOption data = new DataOption();

    @Override
    public Integer call() throws IOException, InterruptedException {
        new Control(data.directory()).down();
        System.out.println("Girolane is stopped.");
        return 0;
    }
}
