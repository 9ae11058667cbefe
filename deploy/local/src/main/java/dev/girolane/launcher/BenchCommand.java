package dev.girolane.launcher;

import static java.util.Objects.requireNonNull;

import dev.girolane.bench.AccessBench;
import dev.girolane.bench.Api;
import dev.girolane.bench.CustomerBench;
import dev.girolane.bench.HistoryBench;
import dev.girolane.bench.PortalBench;
import dev.girolane.bench.ScheduleBench;
import dev.girolane.bench.StatementBench;
import dev.girolane.bench.Target;
import dev.girolane.bench.WebhookBench;
import dev.girolane.bench.matching.DebitBench;
import dev.girolane.bench.matching.MatchingBench;
import dev.girolane.bench.matching.ReceivablesBench;
import dev.girolane.bench.matching.StatementFormat;
import dev.girolane.bench.ratios.Work;
import dev.girolane.launcher.client.Accounts;
import dev.girolane.launcher.data.Credentials;
import dev.girolane.model.Mode;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.id.AccountId;
import dev.girolane.servers.DatabaseUrl;
import dev.girolane.servers.ServerException;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "bench", description = "Runs a benchmark. What it makes stays, in an account of its own.")
final class BenchCommand implements Callable<Integer> {
    enum Benchmark {
        RATIOS,
        OVERLOAD,
        MATCHING,
        RECEIVABLES,
        DEBITS,
        FOOTPRINT,
        CREATION,
        ACCESS,
        WEBHOOKS,
        FAIRNESS,
        SCHEDULES,
        STATEMENT,
        CUSTOMERS,
        PORTAL,
        HISTORY,
        PAYOUTS
    }

    @Parameters(
            arity = "0..1",
            paramLabel = "NAME",
            description = {
                "ratios (default): creating, reading and whole lives of payments, beside pgbench, up to a million stored.",
                "creation: only the creating of those.",
                "matching: how much of a generated firm's year is matched with no person, from each kind of statement.",
                "receivables: the time to match 100,000 credits against a million open payments.",
                "debits: the time to gather 100,000 direct debits into a file, and to post their one credit.",
                "overload: three times the load that it can carry.",
                "footprint: the time to start, and memory and CPU when idle. It restarts the platform.",
                "access: a good caller's latency beside floods, and how soon a revoked key is refused.",
                "schedules: the time to bill 100,000 schedules that are due at once.",
                "webhooks: deliveries a second to one endpoint.",
                "fairness: the delay to a healthy endpoint while another hangs.",
                "history: refunds, payouts and reports with a million ledger entries, beside 100,000, and what they do to a bystander.",
                "payouts: 2,000 daily payouts, and then the idle platform with 500 collection accounts.",
                "statement: a statement file imported, matched and posted.",
                "customers: a list of 100,000 customers imported twice, and searched.",
                "portal: the overview, the list and searches, with a million payments stored."
            })
    Benchmark benchmark = Benchmark.RATIOS;

    @Mixin
    StartOptions options = new StartOptions();

    @Option(names = "--connections", description = "Requests at once, for ratios and creation (default: 32).")
    int connections = 32;

    @Option(
            names = "--warm-up",
            paramLabel = "SECONDS",
            description = "Load before measuring, for the JIT (default: 90).")
    int warmUp = 90;

    @Option(names = "--seconds", description = "The length of each measurement (default: 20).")
    int seconds = 20;

    @Option(
            names = "--only",
            split = ",",
            paramLabel = "WORK",
            description = "For ratios: some of create, read, transfer and redirect, and no round with a million.")
    List<Work> only = new ArrayList<>();

    @Option(
            names = "--entries",
            description = "In the file, for statement, customers, receivables and debits (default: 100000).")
    int entries = 100_000;

    @Option(names = "--payments", description = "How many to have stored, for portal (default: 1000000).")
    int payments = 1_000_000;

    @Override
    public Integer call() throws IOException, InterruptedException, ExecutionException {
        if (connections < 1 || seconds < 1 || warmUp < 0) {
            throw new ServerException(
                    "--connections and --seconds must be at least 1, and --warm-up must not be negative.");
        }
        Credentials credentials = options.startWithExamples();
        Accounts accounts = new Accounts(
                new Api(credentials.baseUrl(), credentials.operator().liveApiKey()));
        AccountId account = accounts.open(
                        AccountType.MERCHANT, benchmark == Benchmark.PORTAL ? "Portal benchmark" : "Benchmark", null)
                .id();
        accounts.liftRateLimit(account);
        String key = accounts.key(account, Mode.SANDBOX);

        Target target = new Target(credentials.baseUrl(), account, key, new DatabaseUrl(credentials.databaseUrl()));
        WebhookBench webhooks = new WebhookBench(target, credentials.kafka(), System.out);
        Duration before = Duration.ofSeconds(warmUp);
        Duration length = Duration.ofSeconds(seconds);
        PlatformBenchmarks whole = new PlatformBenchmarks(options, connections, before, length);
        boolean passed = switch (benchmark) {
            case RATIOS ->
                whole.ratios(only.isEmpty() ? EnumSet.allOf(Work.class) : EnumSet.copyOf(only), only.isEmpty());
            case CREATION -> whole.ratios(EnumSet.of(Work.CREATE), false);
            case OVERLOAD -> whole.overload();
            case MATCHING -> matchYear(accounts, target);
            case RECEIVABLES -> new ReceivablesBench(target, System.out).run(entries);
            case DEBITS -> new DebitBench(target, System.out).run(entries);
            case FOOTPRINT -> whole.footprint();
            case ACCESS ->
                new AccessBench(credentials.baseUrl(), credentials.operator().liveApiKey(), System.out)
                        .run(before, length);
            case STATEMENT -> new StatementBench(target, credentials.operator().apiKey(), System.out).run(entries);
            case HISTORY ->
                new HistoryBench(
                                name -> paidOutMerchant(accounts, target, name),
                                new Api(
                                        credentials.baseUrl(),
                                        credentials.operator().apiKey()),
                                length,
                                System.out)
                        .run();
            case PAYOUTS -> whole.payouts();
            case CUSTOMERS -> new CustomerBench(target, System.out).run(entries);
            case SCHEDULES -> new ScheduleBench(target, System.out).run();
            case PORTAL ->
                new PortalBench(target, System.out)
                        .run(
                                payments,
                                requireNonNull(credentials.operator().email()),
                                requireNonNull(credentials.operator().password()));
            case WEBHOOKS -> webhooks.throughput(before, length);
            case FAIRNESS -> webhooks.fairness(before, length);
        };
        return passed ? 0 : 1;
    }

    private static boolean matchYear(Accounts accounts, Target like) throws InterruptedException {
        boolean passed = true;
        for (StatementFormat format : StatementFormat.values()) {
            AccountId account = accounts.open(AccountType.MERCHANT, "Matching " + format, null)
                    .id();
            accounts.liftRateLimit(account);
            Target firm = new Target(like.baseUrl(), account, accounts.key(account, Mode.SANDBOX), like.database());
            MatchingBench.Result result = new MatchingBench(firm, format, System.out).run(2_000, 12);
            passed &= result.wrong().isEmpty() && result.percent() >= 95;
        }
        return passed;
    }

    /** @param like whose bank account gets the payouts */
    private static Target paidOutMerchant(Accounts accounts, Target like, String name) {
        AccountId account = accounts.open(AccountType.MERCHANT, name, null).id();
        accounts.liftRateLimit(account);
        accounts.addPayoutAccount(
                account, PayoutBenchmark.bankAccount(new Api(like.baseUrl(), like.key()), "EUR"), "Benchmark");
        return new Target(like.baseUrl(), account, accounts.key(account, Mode.SANDBOX), like.database());
    }
}
