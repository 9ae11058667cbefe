package dev.girolane.webhooks.event;

import dev.girolane.database.Steps;
import dev.girolane.events.catalogue.Catalogue;
import dev.girolane.events.catalogue.ObjectKind;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.paging.Page;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

@Path("/v1/event-types")
@Tag(name = "Webhooks")
@Produces(MediaType.APPLICATION_JSON)
public class EventTypeResource {
    @GET
    @Scope("webhooks.read")
    @Operation(summary = "List the types of event")
    public Uni<Page<ObjectKind.EventType>> listEventTypes() {
        return Steps.just(Page.whole(Catalogue.types()));
    }
}
