package dev.girolane.launcher;

import dev.girolane.servers.ServerException;
import java.io.IOException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "girolane",
        description = "Runs Girolane on this machine.",
        footer = "./girolane test NAME runs one test class of a checkout.",
        scope = CommandLine.ScopeType.INHERIT,
        subcommands = {
            UpCommand.class,
            DemoCommand.class,
            StatusCommand.class,
            LogsCommand.class,
            ProcessCommands.Stop.class,
            ProcessCommands.Start.class,
            ProcessCommands.Restart.class,
            DevCommand.class,
            DownCommand.class,
            BenchCommand.class,
            ChaosCommand.class
        })
public final class Main {
    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Shows this help.")
    boolean help;

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Main())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    if (!(failure instanceof ServerException || failure instanceof IOException)) {
                        throw failure;
                    }
                    command.getErr()
                            .println(failure instanceof ServerException ? failure.getMessage() : failure.toString());
                    return 1;
                })
                .execute(arguments));
    }
}
