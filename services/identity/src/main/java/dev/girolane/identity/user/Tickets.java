package dev.girolane.identity.user;

import dev.girolane.database.Database;
import dev.girolane.database.Retention;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.id.Ids;
import dev.girolane.runtime.Digests;
import dev.girolane.web.problem.Problem;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.Set;

/** Secrets that stand for a user, once and for one purpose. */
@Singleton
@Startup
public final class Tickets {
    private final Database database;
    private final Clock clock;

    public enum Purpose {
        INVITATION,
        PASSWORD_RESET,
        SECOND_FACTOR
    }

    Tickets(Database database, Clock clock, Retention retention) {
        this.database = database;
        this.clock = clock;
        retention.keep("ticket", "expires_at", Duration.ZERO);
    }

    /** A link replaces the user's earlier one. A second factor's ticket does not, since they may be signing in from two tabs. */
    public Uni<String> issue(Transaction transaction, String userId, Purpose purpose) {
        String secret = "gl_ticket_" + Ids.secret();
        Duration life = switch (purpose) {
            case INVITATION -> Duration.ofDays(7);
            case PASSWORD_RESET -> Duration.ofHours(1);
            case SECOND_FACTOR -> Duration.ofMinutes(5);
        };
        Uni<?> replaced = purpose == Purpose.SECOND_FACTOR
                ? Steps.done()
                : transaction.execute(
                        Statement.of("DELETE FROM ticket WHERE user_id = ? AND purpose = ?", userId, purpose));
        return replaced.call(() -> transaction.execute(Statement.of(
                        "INSERT INTO ticket (hash, user_id, purpose, expires_at) VALUES (?, ?, ?, ?)",
                        Digests.sha256(secret),
                        userId,
                        purpose,
                        clock.instant().plus(life))))
                .replaceWith(secret);
    }

    /** Answers the user's id. */
    public Uni<String> holder(String secret, Set<Purpose> purposes) {
        return database.first(
                        Statement.of(
                                "SELECT user_id FROM ticket WHERE hash = ? AND purpose = ANY (?) AND expires_at > ?",
                                Digests.sha256(secret),
                                Statement.column(purposes, purpose -> purpose),
                                clock.instant()),
                        row -> row.text("user_id"))
                .map(found -> found.orElseThrow(Tickets::spent));
    }

    /** Uses a ticket up. Of two requests that use it at once, one fails. */
    public Uni<Void> spend(Transaction transaction, String secret) {
        return transaction
                .execute(Statement.of("DELETE FROM ticket WHERE hash = ?", Digests.sha256(secret)))
                .invoke(deleted -> {
                    if (deleted == 0) {
                        throw spent();
                    }
                })
                .replaceWithVoid();
    }

    Uni<Integer> cancelAll(Transaction transaction, String userId) {
        return transaction.execute(Statement.of("DELETE FROM ticket WHERE user_id = ?", userId));
    }

    public static Problem spent() {
        return new Problem(
                410,
                "link_expired",
                "This link or form has expired, or was used already. Start again, or ask for a new one.");
    }
}
