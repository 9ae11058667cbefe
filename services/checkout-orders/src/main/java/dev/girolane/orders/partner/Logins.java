package dev.girolane.orders.partner;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.model.id.Ids;
import dev.girolane.runtime.Digests;
import dev.girolane.runtime.Platform;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.core.Vertx;
import io.vertx.mutiny.core.WorkerExecutor;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import org.bouncycastle.crypto.generators.Argon2BytesGenerator;
import org.bouncycastle.crypto.params.Argon2Parameters;

/** Customers' passwords. A customer is no user of Girolane, so a password opens only their own subscription. */
@Singleton
final class Logins {
    private static final Duration LINK_LIFE = Duration.ofDays(7);
    private static final Duration COUNTED_FOR = Duration.ofMinutes(15);
    private static final int MOST_TRIES = 10;
    private static final int ROUNDS = 2;
    private static final int MEMORY_KIB = 19_456;
    private static final String HAS_TICKET = "WHERE id = ? AND ticket_hash = ? AND ticket_expires_at > ?";

    private final Database database;
    private final WorkerExecutor hasher;
    private final Clock clock;
    private final String publicUrl;

    Logins(Database database, Vertx vertx, Clock clock, Platform platform) {
        this.database = database;
        // One at a time, because each takes 19 MiB.
        this.hasher = vertx.createSharedWorkerExecutor("passwords", 1);
        this.clock = clock;
        this.publicUrl = platform.publicUrl();
    }

    String pageOf(String customer) {
        return publicUrl + "/customers/" + customer;
    }

    /** It replaces any earlier link. */
    Uni<String> newLink(Sql sql, String customer) {
        String ticket = Ids.secret();
        return sql.execute(Statement.of(
                        "UPDATE partner_customer SET ticket_hash = ?, ticket_expires_at = ? WHERE id = ?",
                        Digests.sha256(ticket),
                        clock.instant().plus(LINK_LIFE),
                        customer))
                .replaceWith(pageOf(customer) + "/password?ticket=" + ticket);
    }

    Uni<Void> checkTicket(String customer, String ticket) {
        return withTicket(Statement.of("SELECT id FROM partner_customer"), customer, ticket);
    }

    Uni<Void> setPassword(String customer, String ticket, String password) {
        return hash(password, ROUNDS, Ids.secret())
                .chain(hash -> withTicket(
                        Statement.of(
                                "UPDATE partner_customer SET password_hash = ?, ticket_hash = NULL, sign_ins = 0",
                                hash),
                        customer,
                        ticket));
    }

    /** A try is counted before it is judged, so that many at once get no more than their share. */
    Uni<Boolean> isPassword(String customer, String password) {
        Instant now = clock.instant();
        Instant since = now.minus(COUNTED_FOR);
        return database.first(Statement.of("""
                        UPDATE partner_customer SET sign_ins = CASE WHEN sign_ins_since > ? THEN sign_ins + 1 ELSE 1 END,
                            sign_ins_since = CASE WHEN sign_ins_since > ? THEN sign_ins_since ELSE ? END
                        WHERE id = ? AND password_hash IS NOT NULL RETURNING password_hash, sign_ins""", since, since, now, customer), Logins::hashToTry)
                .chain(found -> found.map(stored -> matches(password, stored)).orElseGet(() -> Steps.just(false)))
                .call(right -> right
                        ? database.execute(
                                Statement.of("UPDATE partner_customer SET sign_ins = 0 WHERE id = ?", customer))
                        : Steps.done());
    }

    private static String hashToTry(Row row) {
        if (row.integer("sign_ins") > MOST_TRIES) {
            throw new Problem(429, "too_many_tries", "There have been too many tries. Wait a quarter of an hour.");
        }
        return row.text("password_hash");
    }

    private Uni<Void> withTicket(Statement statement, String customer, String ticket) {
        return database.execute(statement.plus(HAS_TICKET, customer, Digests.sha256(ticket), clock.instant()))
                .invoke(rows -> {
                    if (rows == 0) {
                        throw new Problem(
                                410,
                                "link_expired",
                                "This link has expired, or was used already. Ask whoever signed you up for a new one.");
                    }
                })
                .replaceWithVoid();
    }

    private Uni<Boolean> matches(String password, String stored) {
        String[] parts = stored.split("\\$", 3);
        return hash(password, Integer.parseInt(parts[0]), parts[1]).map(given -> Digests.same(given, stored));
    }

    private Uni<String> hash(String password, int rounds, String salt) {
        return hasher.executeBlocking(() -> rounds + "$" + salt + "$" + argon2id(password, rounds, salt), false);
    }

    private static String argon2id(String password, int rounds, String salt) {
        Argon2BytesGenerator generator = new Argon2BytesGenerator();
        generator.init(new Argon2Parameters.Builder(Argon2Parameters.ARGON2_id)
                .withMemoryAsKB(MEMORY_KIB)
                .withIterations(rounds)
                .withSalt(salt.getBytes(UTF_8))
                .build());
        byte[] hash = new byte[32];
        generator.generateBytes(password.getBytes(UTF_8), hash);
        return HexFormat.of().formatHex(hash);
    }
}
