package dev.girolane.identity.signin;

import dev.girolane.database.Database;
import dev.girolane.database.Retention;
import dev.girolane.database.Statement;
import dev.girolane.identity.user.User;
import dev.girolane.runtime.Digests;
import dev.girolane.web.problem.Problem;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;

/**
 * Bounds tries in a quarter of an hour. A try counts before it is judged, so tries made at once gain nothing, and it counts the
 * same whether or not anyone has the address.
 */
@Singleton
@Startup
final class Throttle {
    private static final Duration WINDOW = Duration.ofMinutes(15);

    private final Database database;
    private final Clock clock;

    /** The limit for an e-mail address from one place is the lowest, so that one stranger cannot lock its holder out. */
    enum Action {
        SIGN_IN(10, 50, 300),
        PASSWORD_RESET(3, 6, 100);

        private final int byBoth;
        private final int byEmail;
        private final int byAddress;

        Action(int byBoth, int byEmail, int byAddress) {
            this.byBoth = byBoth;
            this.byEmail = byEmail;
            this.byAddress = byAddress;
        }
    }

    Throttle(Database database, Clock clock, Retention retention) {
        this.database = database;
        this.clock = clock;
        retention.keep("throttle", "since", WINDOW);
    }

    Uni<Void> count(Action action, String email, String address) {
        return count(action, "", address, action.byAddress)
                .chain(() -> count(action, hash(email), address, action.byBoth))
                .chain(() -> count(action, hash(email), "", action.byEmail));
    }

    /** For someone who has proved who they are. Their try no longer counts against their office's address either. */
    Uni<Void> forgive(String email, String address) {
        return database.execute(Statement.of(
                        "DELETE FROM throttle WHERE action = ? AND email_hash = ? AND address IN ('', ?)",
                        Action.SIGN_IN,
                        hash(email),
                        address))
                .call(() -> database.execute(Statement.of(
                        "UPDATE throttle SET tries = greatest(tries - 1, 0) WHERE action = ? AND email_hash = '' AND address = ?",
                        Action.SIGN_IN,
                        address)))
                .replaceWithVoid();
    }

    private Uni<Void> count(Action action, String emailHash, String address, int most) {
        Instant now = clock.instant();
        Instant windowStart = now.minus(WINDOW);
        return database.one(
                        Statement.of("""
        INSERT INTO throttle AS t (action, email_hash, address, tries, since) VALUES (?, ?, ?, 1, ?)
        ON CONFLICT (action, email_hash, address) DO UPDATE
        SET tries = CASE WHEN t.since < ? THEN 1 ELSE t.tries + 1 END, since = CASE WHEN t.since < ? THEN excluded.since ELSE t.since END
        RETURNING tries""", action, emailHash, address, now, windowStart, windowStart),
                        row -> row.integer("tries"))
                .invoke(tries -> {
                    if (tries > most) {
                        throw new Problem(
                                429,
                                "too_many_tries",
                                "There have been too many tries. Wait 15 minutes, then try again.");
                    }
                })
                .replaceWithVoid();
    }

    private static String hash(String email) {
        return Digests.sha256(User.normal(email));
    }
}
