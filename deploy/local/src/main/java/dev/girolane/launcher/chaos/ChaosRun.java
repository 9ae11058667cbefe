package dev.girolane.launcher.chaos;

import static java.util.Objects.requireNonNull;

import dev.girolane.bench.Api;
import dev.girolane.bench.WebhookReceiver;
import dev.girolane.launcher.data.Credentials;
import dev.girolane.launcher.data.DataDirectory;
import dev.girolane.servers.DatabaseUrl;
import java.io.IOException;
import java.io.PrintStream;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Traffic and faults, then rest, then the checks, and last the proof that each check can fail. */
public final class ChaosRun {
    private static final int SHOPS = 8;
    private static final int PAYMENTS_A_SECOND = 9;
    private static final Duration LONGEST_REST = Duration.ofMinutes(10);
    private static final int FINDINGS_SHOWN = 10;

    private final DataDirectory data;
    private final long seed;
    private final Duration length;
    private final PrintStream out;

    public ChaosRun(DataDirectory data, long seed, Duration length, PrintStream out) {
        this.data = data;
        this.seed = seed;
        this.length = length;
        this.out = out;
    }

    public boolean run() throws IOException, InterruptedException, SQLException {
        Credentials credentials = Credentials.read(data);
        Api operator =
                ThroughOutages.api(credentials.baseUrl(), credentials.operator().apiKey());
        SplittableRandom random = new SplittableRandom(seed);
        try (WebhookReceiver receiver = new WebhookReceiver(true)) {
            List<Shop> shops = Shop.open(credentials, SHOPS, receiver.url());
            Treasury treasury = new Treasury(operator);
            HostileParties parties = HostileParties.open(credentials);
            List<Club> clubs = Club.open(credentials, operator, treasury);
            Traffic traffic = new Traffic(shops, clubs, parties, treasury, operator.anonymous(), random.split());
            FaultInjector injector = new FaultInjector(data, operator, treasury.iban(), random.split(), out);
            out.printf("%nSeed %d, for %d min.%n", seed, length.toMinutes());
            traffic.start(PAYMENTS_A_SECOND, length);
            int faults = injector.wreak(length);
            out.println("The faults have ended. Waiting for things to come to rest.");
            Promises promises = traffic.finish();
            Auditor auditor = new Auditor(credentials, operator, shops, clubs, parties, treasury, promises, receiver);
            Evidence evidence = atRest(auditor, treasury, parties, clubs);
            out.printf(
                    Locale.ROOT,
                    "%n%d faults, %,d payments, %,d refunds and payouts, %,d direct debits, %,d bank entries, %,d events. Requests were repeated %,d times, %,d of them after a 500.%n",
                    faults,
                    evidence.payments().size(),
                    evidence.sendings().size(),
                    evidence.clubs().stream()
                            .mapToInt(club -> club.atBank().size())
                            .sum(),
                    evidence.bank().entries().size(),
                    evidence.events().size(),
                    ThroughOutages.REPEATS.sum(),
                    ThroughOutages.INTERNAL_ERRORS.sum());
            return report(evidence)
                    && provesItsChecks(
                            auditor,
                            new Sabotage(new DatabaseUrl(credentials.databaseUrl()), treasury.iban(), parties),
                            evidence);
        }
    }

    private Evidence atRest(Auditor auditor, Treasury treasury, HostileParties parties, List<Club> clubs)
            throws InterruptedException, SQLException {
        long end = System.nanoTime() + LONGEST_REST.toNanos();
        while (true) {
            treasury.tidyUpAfter(parties);
            treasury.signWhatWaits();
            clubs.forEach(club -> club.submitOpenBatches(0));
            long started = System.nanoTime();
            Evidence evidence = auditor.gather();
            List<String> open = Stream.of(Check.values())
                    .flatMap(check -> check.findings(evidence).stream())
                    .toList();
            if (open.isEmpty() || System.nanoTime() - end > 0) {
                return evidence;
            }
            out.printf(Locale.ROOT, "  Not yet, in %,d places: %s%n", open.size(), open.get(0));
            // Gathering loads the platform, which needs the time to catch up.
            TimeUnit.NANOSECONDS.sleep(
                    System.nanoTime() - started + Duration.ofSeconds(2).toNanos());
        }
    }

    private boolean report(Evidence evidence) {
        boolean passed = true;
        for (Check check : Check.values()) {
            List<String> findings = check.findings(evidence);
            out.printf("%-7s %s%n", findings.isEmpty() ? "holds" : "FAILS", check.claim());
            findings.stream().limit(FINDINGS_SHOWN).forEach(finding -> out.println("          " + finding));
            if (findings.size() > FINDINGS_SHOWN) {
                out.printf(Locale.ROOT, "          and %,d more%n", findings.size() - FINDINGS_SHOWN);
            }
            passed &= findings.isEmpty();
        }
        return passed;
    }

    private boolean provesItsChecks(Auditor auditor, Sabotage sabotage, Evidence sound) throws SQLException {
        out.printf("%nNow the data is damaged on purpose, once for each check.%n");
        Map<Check, String> victims = sabotage.breakEach(sound);
        Evidence damaged = auditor.gather();
        boolean allSeen = true;
        for (Check check : Check.values()) {
            String victim = requireNonNull(victims.get(check));
            Optional<String> seen = check.findings(damaged).stream()
                    .filter(finding -> finding.contains(victim))
                    .findFirst();
            out.printf("%-7s %s%n", seen.isPresent() ? "caught" : "MISSED", seen.orElse(check.claim()));
            allSeen &= seen.isPresent();
        }
        return allSeen;
    }
}
