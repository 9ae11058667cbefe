package dev.girolane.sandboxbank.ebics;

import dev.girolane.database.Database;
import dev.girolane.database.Retention;
import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.ebics.ReturnCode;
import dev.girolane.ebics.Xml;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.json.Json;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Stores subscribers and the nonces that they have used. */
@Singleton
@Startup
final class Users {
    /** A message that is dated further from now than this counts as a replay, so nonces need not be kept for long. */
    private static final Duration TOLERANCE = Duration.ofHours(6);

    private static final String SELECT = "SELECT state::text FROM ebics_user WHERE ";
    private static final int ORDER_IDS = 26 * 36 * 36 * 36;

    private final Database database;
    private final Clock clock;

    Users(Database database, Retention retention, Clock clock) {
        this.database = database;
        this.clock = clock;
        retention.keep("ebics_nonce", "seen_at", TOLERANCE.multipliedBy(2));
    }

    Uni<Integer> add(Sql sql, User user) {
        return sql.execute(Statement.of(
                "INSERT INTO ebics_user (user_id, tenant, state, created_at) VALUES (?, ?, ?::text::json, ?)",
                user.userId(),
                user.tenant(),
                Json.write(user),
                clock.instant()));
    }

    Uni<List<User>> of(Sql sql, AccountId tenant) {
        return sql.list(Statement.of(SELECT + "tenant = ? ORDER BY created_at DESC", tenant), Users::read);
    }

    Optional<User> find(String userId) {
        return database.first(Statement.of(SELECT + "user_id = ?", userId), Users::read)
                .await()
                .indefinitely();
    }

    User change(String userId, UnaryOperator<User> rule) {
        return database.transaction(transaction -> transaction
                        .one(Statement.of(SELECT + "user_id = ? FOR UPDATE", userId), Users::read)
                        .map(rule)
                        .call(after -> transaction.execute(Statement.of(
                                "UPDATE ebics_user SET state = ?::text::json WHERE user_id = ?",
                                Json.write(after),
                                userId))))
                .await()
                .indefinitely();
    }

    /** Only for a message whose signature is good, so that a stranger cannot use up a nonce. */
    void requireFirstUse(User user, Xml fixed) {
        Instant now = clock.instant();
        String time = fixed.text("Timestamp");
        Instant sent = OffsetDateTime.parse(time.matches(".*(Z|[+-]..:..)") ? time : time + "Z")
                .toInstant();
        Refusal.unless(
                Duration.between(sent, now).abs().compareTo(TOLERANCE) < 0
                        && database.execute(Statement.of(
                                                "INSERT INTO ebics_nonce VALUES (?, ?, ?) ON CONFLICT DO NOTHING",
                                                user.userId(),
                                                fixed.text("Nonce").toUpperCase(Locale.ROOT),
                                                now))
                                        .await()
                                        .indefinitely()
                                == 1,
                ReturnCode.TX_MESSAGE_REPLAY);
    }

    /** From A001 on. */
    String nextOrderId(User user) {
        int count = database.one(
                        Statement.of(
                                "UPDATE ebics_user SET orders = orders + 1 WHERE user_id = ? RETURNING orders",
                                user.userId()),
                        row -> row.integer("orders"))
                .await()
                .indefinitely();
        return Integer.toString(Integer.parseInt("A000", 36) + count % ORDER_IDS, 36)
                .toUpperCase(Locale.ROOT);
    }

    private static User read(Row row) {
        return row.json("state", User.class);
    }
}
