package dev.girolane.webhooks.event;

import dev.girolane.database.Database;
import dev.girolane.model.id.EventId;
import dev.girolane.web.caller.Call;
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
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/events")
@Tag(name = "Webhooks")
@Produces(MediaType.APPLICATION_JSON)
public class EventResource {
    private final EventLog log;
    private final Database database;

    EventResource(EventLog log, Database database) {
        this.log = log;
        this.database = database;
    }

    @GET
    @RequiresScope(Scope.WEBHOOKS_READ)
    @Operation(summary = "List events")
    public Uni<Page<Envelope>> listEvents(
            @Context Call call,
            @RestQuery("type") @Nullable String type,
            @RestQuery("object_id") @Nullable String objectId,
            @RestQuery("created_from") @Nullable Instant from,
            @RestQuery("created_to") @Nullable Instant to,
            @BeanParam Paging paging) {
        EventLog.Filter filter = new EventLog.Filter(type, objectId, from, to);
        return log.page(database, call.caller(), filter, paging);
    }

    @GET
    @Path("/{id}")
    @RequiresScope(Scope.WEBHOOKS_READ)
    @Operation(summary = "Read an event")
    public Uni<Envelope> getEvent(@Context Call call, @RestPath String id) {
        return log.get(database, call.caller(), new EventId(id));
    }
}
