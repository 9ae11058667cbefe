package dev.girolane.pis.connection;

import static dev.girolane.database.PanacheTransactions.PANACHE;
import static dev.girolane.database.PanacheTransactions.inSession;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Banks;
import dev.girolane.database.Failures;
import dev.girolane.database.Workers;
import dev.girolane.model.Mode;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.secret.Vault;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Stores connections, and keeps {@link Banks} up to date with them. */
@Singleton
@Startup
final class Connections {

    private final Vault vault;
    private final Banks banks;

    Connections(Vault vault, Banks banks, Workers workers) {
        this.vault = vault;
        this.banks = banks;
        workers.add("bank connections", Duration.ofSeconds(2), () -> reload().replaceWith(false));
    }

    /** A bank's own connection wins over an aggregator's way to it. */
    Uni<List<BankProfile>> reload() {
        return inSession(() -> StoredConnection.<StoredConnection>list("order by id"))
                .map(all -> all.stream().map(stored -> stored.open(vault)).toList())
                .invoke(all -> banks.markSwitchedOffInSandbox(all.stream()
                        .filter(connection -> connection.mode() == Mode.SANDBOX && connection.isSwitchedOff())
                        .flatMap(connection -> connection.bics().stream())
                        .collect(Collectors.toSet())))
                .invoke(all -> banks.markFailing(all.stream()
                        .filter(Connection::failedItsTest)
                        .flatMap(connection -> connection.profiles().stream())
                        .collect(Collectors.toSet())))
                .map(all -> List.copyOf(all.stream()
                        .sorted(Comparator.comparing(
                                connection -> !connection.settings().reaches().isEmpty()))
                        .flatMap(connection -> connection.profiles().stream())
                        .collect(Collectors.toMap(
                                bank -> bank.mode() + " " + bank.bic(),
                                Function.identity(),
                                (first, second) -> first,
                                LinkedHashMap::new))
                        .values()))
                .invoke(banks::connect);
    }

    /** Joins the open transaction. */
    Uni<Void> add(Connection connection) {
        if (banks.isConfigured(connection.mode(), connection.bic())) {
            throw alreadyConnected();
        }
        return new StoredConnection(connection, vault)
                .persistAndFlush()
                .onFailure(failure -> Failures.violates(failure, "bank_connection_of_bank"))
                .transform(taken -> alreadyConnected())
                .replaceWithVoid();
    }

    Uni<Connection> get(Mode mode, String id) {
        return inSession(() -> one(mode, id, LockModeType.NONE)).map(stored -> stored.open(vault));
    }

    Uni<Page<Connection>> page(Mode mode, Paging paging) {
        return inSession(() -> StoredConnection.<StoredConnection>find(
                                "mode = ?1 and id < ?2 order by id desc", mode, paging.upperBound())
                        .range(0, paging.size())
                        .list())
                .map(found -> paging.page(found).map(stored -> stored.open(vault)));
    }

    Uni<Connection> change(Mode mode, String id, UnaryOperator<Connection> rule) {
        return PANACHE.transaction(transaction -> one(mode, id, LockModeType.PESSIMISTIC_WRITE)
                        .map(stored -> {
                            Connection after = rule.apply(stored.open(vault));
                            stored.set(after, vault);
                            return after;
                        }))
                .call(this::reload);
    }

    Uni<Void> remove(Mode mode, String id) {
        return PANACHE.transaction(transaction ->
                        one(mode, id, LockModeType.PESSIMISTIC_WRITE).chain(stored -> stored.delete()))
                .call(this::reload);
    }

    private static Uni<StoredConnection> one(Mode mode, String id, LockModeType lock) {
        return StoredConnection.<StoredConnection>find("id = ?1 and mode = ?2", id, mode)
                .withLock(lock)
                .firstResult()
                .onItem()
                .ifNull()
                .failWith(() -> Problem.notFound("bank connection"));
    }

    private static Problem alreadyConnected() {
        return Problem.conflict("bank_connected", "This bank is connected already.");
    }
}
