package dev.girolane.collections.mandate;

import dev.girolane.collections.core.debit.DebitDays;
import dev.girolane.collections.core.debit.Mandate;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Worker;
import dev.girolane.database.Workers;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;

/** Expires the mandates that have been unused for 36 months. */
@Singleton
@Startup
public final class ExpireMandates {
    private static final int BATCH = 500;
    private static final String UNUSED = MandateStore.SELECT + " " + """
            WHERE status IN ('active', 'blocked') AND coalesce(last_used_on, signed_on) < ?
            ORDER BY coalesce(last_used_on, signed_on) LIMIT ? FOR NO KEY UPDATE SKIP LOCKED""";

    private final Worker worker;

    ExpireMandates(MandateStore store, Database database, Workers workers, Clock clock) {
        worker = workers.add(
                "the expiry of mandates",
                Duration.ofMinutes(1),
                () -> database.transaction(transaction -> transaction
                        .list(
                                Statement.of(
                                        UNUSED,
                                        DebitDays.today(clock.instant()).minusMonths(Mandate.MONTHS_UNUSED),
                                        BATCH),
                                MandateStore::read)
                        .call(unused -> store.update(
                                transaction,
                                unused.stream()
                                        .map(one -> MandateStore.Revision.of(one, MandateRules::expired))
                                        .toList()))
                        .map(unused -> unused.size() == BATCH)));
    }

    /** Looks now, rather than within a minute. */
    public void look() {
        worker.wake();
    }
}
