package dev.girolane.pis.ebics;

import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.ebics.UserKeys;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.BankConnectionId;
import dev.girolane.model.json.Json;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.secret.Vault;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Stores EBICS connections, and their keys under seal. */
@Singleton
public final class EbicsConnections {
    private static final String SELECT = "SELECT state::text FROM ebics_connection WHERE ";
    private static final int MOST_OF_A_TENANT = 10;

    private final Database database;
    private final Vault vault;

    /** @param next sent to the bank in a change of keys that is not yet known to have worked */
    record Keys(UserKeys current, @Nullable UserKeys next) {}

    EbicsConnections(Database database, Vault vault) {
        this.database = database;
        this.vault = vault;
    }

    static @Nullable AccountId ownerFor(Caller caller) {
        return caller.accountType() == AccountType.OPERATOR ? null : caller.accountId();
    }

    /** The operator reaches every connection by its id. */
    public Uni<EbicsConnection> own(Caller caller, String id) {
        return (BankConnectionId.fits(id)
                        ? find(new BankConnectionId(id))
                        : Steps.just(Optional.<EbicsConnection>empty()))
                .map(found -> found.filter(one -> one.mode() == caller.mode()
                                && (caller.ownType() == AccountType.OPERATOR
                                        || caller.accountId().equals(one.owner())))
                        .orElseThrow(() -> Problem.notFound("bank connection")));
    }

    public Uni<Page<EbicsConnection>> page(Caller caller, Paging paging) {
        return paging.list(
                database,
                Statement.of(SELECT + "mode = ? AND owner = ?", caller.mode(), Objects.toString(ownerFor(caller), "")),
                "id",
                EbicsConnections::read);
    }

    Uni<Optional<EbicsConnection>> find(BankConnectionId id) {
        return database.first(Statement.of(SELECT + "id = ?", id), EbicsConnections::read);
    }

    Uni<Void> add(Transaction transaction, EbicsConnection connection) {
        EbicsConnection.Contract contract = connection.contract();
        String owner = Objects.toString(connection.owner(), "");
        return transaction
                .execute(Statement.of(
                        "INSERT INTO ebics_connection (id, mode, owner, subscriber, state) VALUES (?, ?, ?, ?, ?::text::json) ON CONFLICT DO NOTHING",
                        connection.id(),
                        connection.mode(),
                        owner,
                        String.join(" ", contract.hostId(), contract.partnerId(), contract.userId()),
                        Json.write(connection)))
                .invoke(added -> {
                    if (added == 0) {
                        throw Problem.conflict("bank_connected", "You have a connection for this EBICS user already.");
                    }
                })
                .chain(() -> transaction.one(
                        Statement.of(
                                "SELECT count(*) FROM ebics_connection WHERE mode = ? AND owner = ?",
                                connection.mode(),
                                owner),
                        row -> row.number("count")))
                .invoke(count -> {
                    if (connection.owner() != null && count > MOST_OF_A_TENANT) {
                        throw Problem.conflict(
                                "too_many_connections",
                                "An account can have " + MOST_OF_A_TENANT + " bank connections in a mode.");
                    }
                })
                .replaceWithVoid();
    }

    Uni<EbicsConnection> lock(Transaction transaction, BankConnectionId id) {
        return transaction
                .first(Statement.of(SELECT + "id = ? FOR NO KEY UPDATE", id), EbicsConnections::read)
                .map(found -> found.orElseThrow(() -> Problem.notFound("bank connection")));
    }

    Uni<EbicsConnection> change(Transaction transaction, BankConnectionId id, UnaryOperator<EbicsConnection> rule) {
        return lock(transaction, id)
                .map(rule)
                .call(after -> transaction.execute(Statement.of(
                        "UPDATE ebics_connection SET state = ?::text::json WHERE id = ?", Json.write(after), id)));
    }

    EbicsConnection change(BankConnectionId id, UnaryOperator<EbicsConnection> rule) {
        return database.transaction(transaction -> change(transaction, id, rule))
                .await()
                .indefinitely();
    }

    Optional<Keys> keys(BankConnectionId id) {
        return keys(database, id).await().indefinitely();
    }

    /** Changes the connection together with its keys. Keys are stored before they are sent, so the bank never has any that are lost here. */
    EbicsConnection change(
            BankConnectionId id, UnaryOperator<EbicsConnection> rule, UnaryOperator<Optional<Keys>> keyRule) {
        return database.transaction(transaction -> lock(transaction, id)
                        .chain(() -> keys(transaction, id))
                        .map(keyRule)
                        .call(keys -> transaction.execute(Statement.of(
                                "UPDATE ebics_connection SET sealed_keys = ? WHERE id = ?",
                                keys.map(own -> vault.seal(Json.write(own), purpose(id)))
                                        .orElse(null),
                                id)))
                        .chain(keys -> change(
                                transaction,
                                id,
                                before -> EbicsConnectionBuilder.from(rule.apply(before))
                                        .keysExpireAt(keys.map(own -> own.current()
                                                        .signature()
                                                        .known()
                                                        .x509()
                                                        .getNotAfter()
                                                        .toInstant())
                                                .orElse(null))
                                        .keyChangePending(keys.map(Keys::next).isPresent())
                                        .build())))
                .await()
                .indefinitely();
    }

    Uni<Integer> remove(Transaction transaction, BankConnectionId id) {
        return transaction
                .execute(Statement.of(
                        "DELETE FROM file_piece WHERE file_id IN (SELECT id FROM bank_file WHERE connection_id = ?)",
                        id))
                .chain(() -> transaction.execute(Statement.of("DELETE FROM ebics_connection WHERE id = ?", id)));
    }

    private Uni<Optional<Keys>> keys(Sql sql, BankConnectionId id) {
        return sql.first(
                Statement.of("SELECT sealed_keys FROM ebics_connection WHERE id = ? AND sealed_keys IS NOT NULL", id),
                row -> Json.read(vault.open(row.text("sealed_keys"), purpose(id)), Keys.class));
    }

    private static String purpose(BankConnectionId id) {
        return "ebics-keys:" + id;
    }

    private static EbicsConnection read(Row row) {
        return row.json("state", EbicsConnection.class);
    }
}
