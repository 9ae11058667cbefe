package dev.girolane.bench.ratios;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;

/** Each kind of work over many merchants and over one, with few payments stored and with many. */
public final class RatioBench {
    private static final int FEW = 100_000;
    private static final int MANY = 1_000_000;
    private static final int KEPT_PERCENT = 80;
    private static final int IDLE_PERCENT = 40;
    private static final int OVERLOAD = 3;

    private final Installation installation;
    private final StoredPayments stock;
    private final Driver driver;
    private final Baseline baseline;
    private final Duration length;
    private final int all;
    private final PrintStream out;

    public RatioBench(Installation installation, int connections, Duration length, PrintStream out) {
        this.installation = installation;
        this.stock = new StoredPayments(installation);
        this.driver = new Driver(installation, stock, connections);
        this.baseline = new Baseline(installation, connections, length);
        this.length = length;
        this.all = installation.merchants().size();
        this.out = out;
    }

    /** Answers whether all that was counted was stored. A missed ratio is only shown. */
    public boolean ratios(Set<Work> works, Duration warmUp, boolean atScale)
            throws IOException, InterruptedException, ExecutionException {
        warmUp(works, warmUp);
        double writes = baseline.writes();
        double reads = works.contains(Work.READ) ? baseline.reads(stock) : 0;
        out.printf(
                Locale.ROOT,
                "%nBaselines, by %s: %,.0f writes and %,.0f reads a second%n",
                baseline.driver(),
                writes,
                reads);
        Map<Work, Double> rates = new EnumMap<>(Work.class);
        heading(all);
        for (Work work : works) {
            rates.put(
                    work, measure(work, all, work == Work.READ ? reads : writes, "its baseline", work.targetPercent()));
        }
        out.printf("%nAt half those rates, timed from when each was due:%n");
        for (Work work : works) {
            latency(work, requireNonNull(rates.get(work)) / 2);
        }
        if (works.contains(Work.CREATE)) {
            out.printf("%nAt half of the %d%% aimed for:%n", Work.CREATE.targetPercent());
            latency(Work.CREATE, writes * Work.CREATE.targetPercent() / 100 / 2);
        }
        compare(rates, 1);
        if (atScale) {
            memory();
            stock.fillTo(MANY);
            compare(rates, all);
        }
        memory();
        return passed();
    }

    /** Answers whether every request was served or properly refused, by processes that all lived. */
    public boolean overload(Duration warmUp) throws IOException, InterruptedException {
        warmUp(EnumSet.of(Work.CREATE), warmUp);
        double carried = driver.flatOut(Work.CREATE, all, length).perSecond();
        out.printf(Locale.ROOT, "%nIt carries %,.0f payments a second.%n", carried);
        rest();
        memory();
        Tally flood = driver.paced(Work.CREATE, all, OVERLOAD * carried, length);
        out.printf(
                Locale.ROOT,
                "%nOffered %,.0f a second:%n  %,d created, %,.0f a second (%s)%n  %,d refused with Retry-After (%s)%n",
                OVERLOAD * carried,
                flood.done(),
                flood.perSecond(),
                Tally.percentiles(flood.doneMicros),
                flood.refused(),
                Tally.percentiles(flood.refusedMicros));
        memory();
        Tally after = driver.paced(Work.CREATE, all, carried / 2, length);
        out.printf(
                Locale.ROOT,
                "%nStraight afterwards, at half of what it carries: %d refused, %s%n",
                after.refused(),
                Tally.percentiles(after.doneMicros));
        return passed();
    }

    private void warmUp(Set<Work> works, Duration warmUp) throws IOException, InterruptedException {
        out.printf(
                "Warming up for %d s on %d processors.%n",
                warmUp.toSeconds(), Runtime.getRuntime().availableProcessors());
        driver.flatOut(Work.CREATE, 1, Duration.ofSeconds(1));
        stock.fillTo(0);
        for (Work work : works) {
            driver.flatOut(work, all, warmUp.dividedBy(works.size()));
        }
        stock.fillTo(FEW);
        rest();
    }

    private void latency(Work work, double perSecond) throws IOException, InterruptedException {
        Tally tally = driver.paced(work, all, perSecond, length);
        out.printf(
                Locale.ROOT,
                "  %-18s %,7.0f a second  %s%n",
                work.label(),
                perSecond,
                Tally.percentiles(tally.doneMicros));
        rest();
    }

    private void compare(Map<Work, Double> rates, int merchants) throws IOException, InterruptedException {
        heading(merchants);
        for (Map.Entry<Work, Double> first : rates.entrySet()) {
            measure(first.getKey(), merchants, first.getValue(), "the first round", KEPT_PERCENT);
        }
    }

    private void heading(int merchants) {
        out.printf(
                Locale.ROOT,
                "%n%d merchant%s, with %,d payments stored:%n",
                merchants,
                merchants == 1 ? "" : "s",
                stock.stored());
    }

    private double measure(Work work, int merchants, double other, String otherName, int targetPercent)
            throws IOException, InterruptedException {
        Usage before = Usage.of(installation.processes());
        Tally tally = driver.flatOut(work, merchants, length);
        Map<String, Double> cpu = Usage.of(installation.processes()).percentSince(before);
        long unsent = installation.count("SELECT count(*) FROM girolane_collections.outbox");
        double percent = 100 * tally.perSecond() / other;
        String aim = targetPercent == 0
                ? ""
                : (percent >= targetPercent ? ", reaching " : ", MISSING ") + targetPercent + "%";
        out.printf(
                Locale.ROOT,
                "  %-18s %,7.0f a second  %5.1f%% of %s%s%n",
                work.label(),
                tally.perSecond(),
                percent,
                otherName,
                aim);
        out.printf(
                Locale.ROOT,
                "      %s; %,d in the outbox at the end; at rest %d s later%n      CPU %%: %s%n",
                Tally.percentiles(tally.doneMicros),
                unsent,
                rest().toSeconds(),
                Usage.listed(cpu, 0));
        return tally.perSecond();
    }

    /** Until consumers have caught up, so that no measurement pays for the one before. */
    private Duration rest() throws InterruptedException {
        long start = System.nanoTime();
        for (int second = 0; second < 180; second++) {
            Usage before = Usage.of(installation.processes());
            Thread.sleep(1_000);
            Map<String, Double> cpu = Usage.of(installation.processes()).percentSince(before);
            cpu.remove("load");
            if (Usage.total(cpu) < IDLE_PERCENT) {
                return Duration.ofNanos(before.atNanos() - start);
            }
        }
        return Duration.ofNanos(System.nanoTime() - start);
    }

    private void memory() {
        Map<String, Long> held = Usage.memory(installation.processes());
        held.remove("load");
        out.printf(Locale.ROOT, "%nMemory: %,.0f MiB (%s)%n", Usage.total(held), Usage.listed(held, 0));
    }

    private boolean passed() {
        List<String> faults = new ArrayList<>(driver.faults());
        installation.processes().forEach((name, process) -> {
            if (!process.isAlive()) {
                faults.add(name + " ended during the run.");
            }
        });
        out.printf("%n%s%n", faults.isEmpty() ? "All that was counted is stored." : String.join("\n", faults));
        return faults.isEmpty();
    }
}
