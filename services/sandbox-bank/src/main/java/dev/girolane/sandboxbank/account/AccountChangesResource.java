package dev.girolane.sandboxbank.account;

import dev.girolane.database.ChangeWatch;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.model.service.Changes;
import dev.girolane.model.service.InternalScope;
import dev.girolane.web.caller.Internal;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Instant;
import org.jboss.resteasy.reactive.RestQuery;

/** Tells {@code ais-gateway} which collection accounts have new entries or another consent, as a bank with push notices would. */
@Path("/internal/account-changes")
@Internal(InternalScope.ACCOUNT_CHANGES)
@Produces(MediaType.APPLICATION_JSON)
public class AccountChangesResource {
    private final Database database;

    AccountChangesResource(Database database) {
        this.database = database;
    }

    @GET
    public Uni<Changes> listAccountChanges(@RestQuery Instant since) {
        return ChangeWatch.answer(database, Statement.of("""
        SELECT iban AS id, changed_at FROM account WHERE kind = 'collecting' AND changed_at > ?
        UNION ALL SELECT iban, changed_at FROM account WHERE watched AND changed_at > ?
        UNION ALL SELECT unnest(ibans), changed_at FROM consent WHERE changed_at > ?""", since, since, since));
    }
}
