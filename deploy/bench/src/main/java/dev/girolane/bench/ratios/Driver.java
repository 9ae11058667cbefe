package dev.girolane.bench.ratios;

import dev.girolane.bench.HttpLoop;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** Makes load, and afterwards checks that all that it counted is in the database. */
final class Driver {
    private static final Duration LONGEST_TAIL = Duration.ofMinutes(2);
    /** The window opens once the gateway knows every key again, and the queues between the services have filled. */
    private static final Duration LEAD_IN = Duration.ofSeconds(4);

    private static final int LIVES_AT_ONCE = 512;
    private static final int MOST_PACED_CONNECTIONS = 2_000;

    private final Installation installation;
    private final StoredPayments stock;
    private final int connections;
    private final List<String> faults = new ArrayList<>();

    /** Begins whatever is due, and answers how many milliseconds may pass until it is asked again. */
    private interface Pace {
        long begin(Script script, Tally tally, long startNanos);
    }

    Driver(Installation installation, StoredPayments stock, int connections) {
        this.installation = installation;
        this.stock = stock;
        this.connections = connections;
    }

    List<String> faults() {
        return faults;
    }

    /** As much as it will take. */
    Tally flatOut(Work work, int merchants, Duration length) throws IOException {
        int atOnce = work.isALife() ? LIVES_AT_ONCE : connections;
        Tally tally = run(work, merchants, connections, length, (script, so, start) -> {
            while (so.open() < atOnce) {
                script.start(so.begin(System.nanoTime()));
            }
            return 100;
        });
        if (tally.refused() > 0) {
            faults.add(work.label() + ": " + tally.refused() + " were refused.");
        }
        return tally;
    }

    /** At a fixed rate, whether or not earlier ones have ended. */
    Tally paced(Work work, int merchants, double perSecond, Duration length) throws IOException {
        AtomicLong begun = new AtomicLong();
        return run(work, merchants, MOST_PACED_CONNECTIONS, length, (script, so, start) -> {
            for (long due = start + (long) (begun.get() * 1e9 / perSecond);
                    System.nanoTime() - due >= 0;
                    due = start + (long) (begun.incrementAndGet() * 1e9 / perSecond)) {
                script.start(so.begin(due));
            }
            return 1;
        });
    }

    private Tally run(Work work, int merchants, int mostConnections, Duration length, Pace pace) throws IOException {
        try (HttpLoop http = new HttpLoop(installation.baseUrl(), mostConnections)) {
            Script script = new Script(work, http, installation, merchants, stock);
            long start = System.nanoTime();
            long from = start + LEAD_IN.toNanos();
            long until = from + length.toNanos();
            Tally tally = new Tally(from, until);
            while (System.nanoTime() - until < 0) {
                http.turn(pace.begin(script, tally, start));
            }
            while (tally.open() > 0 && System.nanoTime() - until < LONGEST_TAIL.toNanos()) {
                http.turn(100);
            }
            tally.fault().ifPresent(fault -> faults.add(work.label() + ": " + fault));
            checkStored(work, script, tally);
            return tally;
        }
    }

    private void checkStored(Work work, Script script, Tally tally) {
        long stored = installation.count(
                "SELECT count(*) FROM girolane_collections.payment WHERE account_id = ANY (?) AND mode = 'sandbox' AND reference = ? AND status = ?",
                installation.accounts(),
                script.reference(),
                work.isALife() ? "settled" : "pending");
        if (work != Work.READ && (stored < tally.done() || stored > tally.done() + tally.refused())) {
            faults.add(work.label() + ": " + tally.done() + " were counted, and " + stored + " are stored.");
        }
    }
}
