package dev.girolane.identity.audit;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.model.Mode;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/audit-log")
@Tag(name = "Logs")
@Produces(MediaType.APPLICATION_JSON)
public class AuditResource {
    private final Database database;

    AuditResource(Database database) {
        this.database = database;
    }

    @GET
    @RequiresScope(Scope.AUDIT_LOG_READ)
    @Operation(
            summary = "List the changes to the account",
            description = "A sandbox credential sees only the changes to sandbox keys and clients.")
    public Uni<Page<AuditEntry>> listAuditEntries(
            @Context Call call,
            @BeanParam Paging paging,
            @RestQuery("action") @Nullable String action,
            @RestQuery("object_id") @Nullable String objectId) {
        Caller caller = call.caller();
        return paging.list(
                database,
                Statement.of(
                                "SELECT entry FROM audit_entry WHERE account_id = ? AND mode IN (?, ?)",
                                caller.accountId(),
                                Mode.SANDBOX,
                                caller.mode())
                        .plusIfGiven("AND action = ?", action)
                        .plusIfGiven("AND object_id = ?", objectId),
                "id",
                row -> row.json("entry", AuditEntry.class));
    }
}
