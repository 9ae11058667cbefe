package dev.girolane.identity.user;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.model.service.InternalScope;
import dev.girolane.web.caller.Internal;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;

/** Lets {@code webhooks-out} tell which of those who set something up have since been removed. */
@Path("/internal/accounts/{id}/user-ids")
@Internal(InternalScope.TERMS)
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class UserIdsResource {
    private final Database database;

    UserIdsResource(Database database) {
        this.database = database;
    }

    @GET
    @Operation(hidden = true)
    public Uni<List<String>> listUserIds(@RestPath String id) {
        return database.list(
                Statement.of("SELECT id FROM account_user WHERE account_id = ?", id), row -> row.text("id"));
    }
}
