package dev.girolane.webhooks.reseller;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.messaging.Job;
import dev.girolane.messaging.JobQueue;
import dev.girolane.messaging.Jobs;
import dev.girolane.model.id.AccountId;
import dev.girolane.web.caller.Caller;
import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.time.Duration;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.jspecify.annotations.Nullable;

/**
 * Takes from users who have been removed what they set up, when the merchant leaves its reseller. Before a move the operator confirms
 * or removes each user whom the reseller invited, so the reseller's own staff are among the removed. It is a job, so that it outlasts
 * an outage of {@code identity}.
 */
@Singleton
@Startup
public final class FormerUsers {
    private static final String SETTERS = """
            SELECT unnest(ARRAY[url_user_id, secret_user_id]) AS id FROM endpoint WHERE account_id = ?
            UNION SELECT user_id FROM sender WHERE account_id = ?""";

    private final Database database;
    private final UsersClient identity;
    private final JobQueue queue;

    FormerUsers(Database database, @RestClient UsersClient identity, Jobs jobs) {
        this.database = database;
        this.identity = identity;
        this.queue = jobs.queue(
                "former-users",
                Duration.ofMinutes(1),
                job -> shutOut(new AccountId(job.subject())).replaceWith(Job.Next.NEVER));
    }

    /** The id of the account's own user who calls, or who made the key or client that does. */
    public static @Nullable String behind(Caller caller) {
        if (caller.actor() != null) {
            return null;
        }
        Caller.Person user = caller.user();
        if (user != null) {
            return user.id();
        }
        return caller.accountId().equals(caller.provenance().makerAccount())
                ? caller.provenance().makerId()
                : null;
    }

    public Uni<Void> schedule(Transaction transaction, AccountId account) {
        return queue.schedule(transaction, account, Duration.ZERO);
    }

    /** The setters are read first, so that someone who joins meanwhile is not taken for one who has left. */
    private Uni<Void> shutOut(AccountId account) {
        return database.list(
                        Statement.of("SELECT id FROM (" + SETTERS + ") setter WHERE id IS NOT NULL", account, account),
                        row -> row.text("id"))
                .chain(setters -> setters.isEmpty()
                        ? Steps.done()
                        : identity.userIds(account)
                                .chain(present -> takeFrom(
                                        account,
                                        setters.stream()
                                                .filter(user -> !present.contains(user))
                                                .toArray(String[]::new))));
    }

    private Uni<Void> takeFrom(AccountId account, String[] removed) {
        return database.transaction(transaction -> transaction
                .execute(
                        Statement.of("DELETE FROM sender WHERE account_id = ? AND user_id = ANY (?)", account, removed))
                .chain(() -> transaction.execute(Statement.of(
                        "UPDATE endpoint SET status = 'paused', failing_since = NULL WHERE account_id = ? AND status = 'active' AND (url_user_id = ANY (?) OR secret_user_id = ANY (?))",
                        account,
                        removed,
                        removed)))
                .replaceWithVoid());
    }
}
