package dev.girolane.launcher;

import dev.girolane.bench.Api;
import dev.girolane.bench.Target;
import dev.girolane.bench.WebhookReceiver;
import dev.girolane.bench.ratios.Installation;
import dev.girolane.bench.ratios.RatioBench;
import dev.girolane.bench.ratios.Usage;
import dev.girolane.bench.ratios.Work;
import dev.girolane.launcher.client.Accounts;
import dev.girolane.launcher.data.Credentials;
import dev.girolane.launcher.process.Control;
import dev.girolane.launcher.process.RunState;
import dev.girolane.model.Mode;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.id.AccountId;
import dev.girolane.servers.DatabaseUrl;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;

/** The benchmarks of the platform as a whole, which need its processes and many merchants. */
record PlatformBenchmarks(StartOptions options, int connections, Duration warmUp, Duration length) {
    private static final int MERCHANTS = 256;

    private interface Run {
        boolean on(RatioBench bench) throws IOException, InterruptedException, ExecutionException;
    }

    boolean ratios(Set<Work> works, boolean atScale) throws IOException, InterruptedException, ExecutionException {
        return withMerchants(bench -> bench.ratios(works, warmUp, atScale));
    }

    boolean overload() throws IOException, InterruptedException, ExecutionException {
        return withMerchants(bench -> bench.overload(warmUp));
    }

    /** Stops the platform and starts it again. */
    boolean footprint() throws IOException, InterruptedException {
        options.port = Credentials.read(options.directory()).baseUrl().getPort();
        new Control(options.directory()).down();
        long start = System.nanoTime();
        options.ensureRunning();
        Map<String, Double> started = new TreeMap<>();
        Usage.of(processes()).cpuNanos().forEach((name, nanos) -> started.put(name, nanos / 1e9));
        System.out.printf(
                Locale.ROOT,
                "%nReady in %.1f s, for %.1f processor seconds (%s).%nLeaving it alone for %d s, then measuring for %d s.%n",
                (System.nanoTime() - start) / 1e9,
                Usage.total(started),
                Usage.listed(started, 1),
                warmUp.toSeconds(),
                length.toSeconds());
        Thread.sleep(warmUp.toMillis());
        Map<String, ProcessHandle> processes = processes();
        Usage before = Usage.of(processes);
        Thread.sleep(length.toMillis());
        Map<String, Double> cpu = Usage.of(processes).percentSince(before);
        Map<String, Long> memory = Usage.memory(processes);
        System.out.printf(
                Locale.ROOT,
                "Idle: %.1f%% of one core (%s)%nMemory: %,.0f MiB (%s)%n",
                Usage.total(cpu),
                Usage.listed(cpu, 1),
                Usage.total(memory),
                Usage.listed(memory, 0));
        return true;
    }

    boolean payouts() throws IOException, InterruptedException {
        return new PayoutBenchmark(Credentials.read(options.directory()), processes(), warmUp, length).run();
    }

    private boolean withMerchants(Run run) throws IOException, InterruptedException, ExecutionException {
        Credentials credentials = Credentials.read(options.directory());
        Accounts accounts = new Accounts(
                new Api(credentials.baseUrl(), credentials.operator().liveApiKey()));
        DatabaseUrl database = new DatabaseUrl(credentials.databaseUrl());
        List<Target> merchants = new ArrayList<>();
        List<Runnable> cleanUps = new ArrayList<>();
        try (WebhookReceiver receiver = new WebhookReceiver(true)) {
            for (int number = 1; number <= MERCHANTS; number++) {
                AccountId account = accounts.open(AccountType.MERCHANT, "Benchmark " + number, null)
                        .id();
                accounts.liftRateLimit(account);
                Target merchant =
                        new Target(credentials.baseUrl(), account, accounts.key(account, Mode.SANDBOX), database);
                String endpoint = merchant.addEndpoint(receiver.url(), "payment.settled");
                cleanUps.add(() -> merchant.deleteEndpoint(endpoint));
                merchants.add(merchant);
            }
            Map<String, ProcessHandle> processes = processes();
            processes.put("load", ProcessHandle.current());
            Installation installation =
                    new Installation(credentials.baseUrl(), database, merchants, receiver, processes);
            return run.on(new RatioBench(installation, connections, length, System.out));
        } finally {
            cleanUps.forEach(Runnable::run);
        }
    }

    private Map<String, ProcessHandle> processes() throws IOException {
        RunState state = RunState.read(options.directory());
        Map<String, ProcessHandle> processes = new TreeMap<>();
        state.processes().forEach(entry -> entry.process().ifPresent(process -> processes.put(entry.name(), process)));
        state.supervisorProcess().ifPresent(process -> processes.put("launcher", process));
        return processes;
    }
}
