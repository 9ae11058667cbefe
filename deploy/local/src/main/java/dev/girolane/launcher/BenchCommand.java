package dev.girolane.launcher;

import dev.girolane.bench.CreationBench;
import dev.girolane.events.Mode;
import dev.girolane.events.account.AccountType;
import dev.girolane.events.id.AccountId;
import dev.girolane.launcher.client.Accounts;
import dev.girolane.launcher.client.Api;
import dev.girolane.launcher.data.Credentials;
import dev.girolane.servers.DatabaseUrl;
import dev.girolane.servers.ServerException;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "bench",
        description =
                "Measures payments created a second, beside pgbench. Its payments stay, in an account of their own.")
final class BenchCommand implements Callable<Integer> {
    @Mixin
    StartOptions options = new StartOptions();

    @Option(names = "--connections", description = "Requests at once (default: 32).")
    int connections = 32;

    @Option(
            names = "--warm-up",
            paramLabel = "SECONDS",
            description = "Load before measuring, for the JIT (default: 90).")
    int warmUp = 90;

    @Option(names = "--seconds", description = "The length of each measurement (default: 20).")
    int seconds = 20;

    @Override
    public Integer call() throws IOException, InterruptedException, ExecutionException, SQLException {
        if (connections < 1 || seconds < 1 || warmUp < 0) {
            throw new ServerException(
                    "--connections and --seconds must be at least 1, and --warm-up must not be negative.");
        }
        options.ensureRunning();
        Credentials credentials = Credentials.read(options.directory());
        Accounts accounts = new Accounts(
                new Api(credentials.baseUrl(), credentials.operator().liveApiKey()));
        AccountId account =
                accounts.open(AccountType.MERCHANT, "Benchmark", null).id();
        accounts.liftRateLimit(account);
        CreationBench.Target target = new CreationBench.Target(
                credentials.baseUrl(),
                account,
                accounts.key(account, Mode.SANDBOX),
                new DatabaseUrl(credentials.databaseUrl()));
        return new CreationBench(target, System.out)
                        .run(connections, Duration.ofSeconds(warmUp), Duration.ofSeconds(seconds))
                ? 0
                : 1;
    }
}
