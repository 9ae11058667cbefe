package dev.girolane.ais.feed;

import dev.girolane.ais.connection.BankFileClient;
import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Banks;
import dev.girolane.bank.SandboxFace;
import dev.girolane.database.ChangeWatch;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Worker;
import dev.girolane.database.Workers;
import dev.girolane.messaging.JobQueue;
import dev.girolane.messaging.Jobs;
import dev.girolane.model.Mode;
import dev.girolane.model.id.BankConnectionId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.money.Bic;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.rest.client.inject.RestClient;

/** Has feeds looked at when something has changed for them, so that a quiet one need not be polled. */
@Singleton
@Startup
final class WakeFeeds {
    /** With the reading and posting that follow, a sandbox transfer settles within two seconds. */
    private static final Duration REST = Duration.ofSeconds(1);

    private static final Duration AFTER_FAILURE = Duration.ofSeconds(3);
    private static final Set<Bic> SANDBOX_BANK =
            Stream.of(SandboxFace.values()).map(SandboxFace::bic).collect(Collectors.toSet());

    private final Database database;
    private final Banks banks;
    private final BankFileClient pis;
    private final JobQueue queue;
    private final ChangeWatch sandbox;
    private final Worker worker;
    private volatile boolean hearing;
    private volatile Set<Connected> connected = Set.of();

    private record Connected(Mode mode, Bic bic, Duration readInterval) {}

    WakeFeeds(
            Database database,
            Banks banks,
            @RestClient SandboxBankClient bank,
            @RestClient BankFileClient pis,
            Jobs jobs,
            Workers workers) {
        this.pis = pis;
        this.database = database;
        this.banks = banks;
        this.queue = jobs.queue("read-feed", Duration.ofSeconds(12));
        this.sandbox = new ChangeWatch(bank::changes, this::wakeSandboxFeeds);
        this.worker = workers.add(
                "the watch on the banks",
                AFTER_FAILURE,
                () -> followConnections().chain(this::listen).replaceWith(false));
    }

    JobQueue queue() {
        return queue;
    }

    /** Whether this bank's news reach us at present. */
    boolean hearsFrom(BankProfile bank) {
        return hearing && bank.mode() == Mode.SANDBOX && SANDBOX_BANK.contains(bank.bic());
    }

    /** Without the sandbox bank's news its feeds are polled, so a failure needs no word in the log. */
    private Uni<Void> listen() {
        return banks.in(Mode.SANDBOX).isEmpty()
                ? Steps.done()
                : sandbox.look()
                        .onItemOrFailure()
                        .invoke((nothing, failure) -> hearing = failure == null)
                        .invoke(() -> worker.wakeAfter(REST))
                        .onFailure()
                        .recoverWithNull();
    }

    private Uni<?> wakeSandboxFeeds(List<String> ibans) {
        return wake(Statement.of(
                        "SELECT id FROM feed WHERE request ->> 'iban' = ANY (?) AND request ->> 'mode' = 'sandbox' AND request ->> 'bank' IS NOT NULL",
                        (Object) ibans.toArray(String[]::new)))
                .chain(() -> wakeConnections(ibans));
    }

    /** Accounts at the sandbox bank that are read by EBICS. */
    private Uni<?> wakeConnections(List<String> ibans) {
        return database.list(
                        Statement.of(
                                "SELECT DISTINCT request ->> 'connection' AS id FROM feed WHERE request ->> 'iban' = ANY (?) AND request ->> 'mode' = 'sandbox' AND request ->> 'connection' IS NOT NULL",
                                (Object) ibans.toArray(String[]::new)),
                        row -> new BankConnectionId(row.text("id")))
                .chain(connections -> Steps.each(connections, pis::noteSandboxNews));
    }

    /** A feed shows whether its bank is connected, so it counts as changed when that does. */
    private Uni<?> followConnections() {
        Set<Connected> now = Stream.of(Mode.values())
                .flatMap(mode -> banks.in(mode).stream())
                .map(bank -> new Connected(bank.mode(), bank.bic(), bank.readInterval()))
                .collect(Collectors.toSet());
        String[] changed = Stream.concat(now.stream(), connected.stream())
                .filter(bank -> now.contains(bank) != connected.contains(bank))
                .map(bank -> bank.bic().value())
                .toArray(String[]::new);
        return changed.length == 0
                ? Steps.done()
                : wake(Statement.of(
                                "UPDATE feed SET changed_at = now() WHERE id = ANY (ARRAY(SELECT id FROM feed WHERE request ->> 'bank' = ANY (?) ORDER BY id FOR NO KEY UPDATE SKIP LOCKED)) RETURNING id",
                                (Object) changed))
                        .invoke(() -> connected = now);
    }

    private Uni<Void> wake(Statement feeds) {
        return database.transaction(transaction -> transaction
                .list(feeds, row -> new CollectionAccountId(row.text("id")))
                .chain(ids -> queue.schedule(
                        transaction,
                        ids.stream()
                                .sorted(Comparator.comparing(CollectionAccountId::value))
                                .toList(),
                        Duration.ZERO)));
    }
}
