package dev.girolane.webhooks.event;

import dev.girolane.database.Steps;
import dev.girolane.model.catalogue.ObjectKind;
import dev.girolane.web.caller.RequiresScope;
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
    // The OpenAPI document derives the name of the page from this one, and clients are generated from that.
    public record EventType(String name, String description) {}

    @GET
    @RequiresScope(Scope.WEBHOOKS_READ)
    @Operation(summary = "List the types of event")
    public Uni<Page<EventType>> listEventTypes() {
        return Steps.just(Page.whole(ObjectKind.published().stream()
                .flatMap(kind -> kind.types().stream())
                .map(type -> new EventType(type.wireName(), type.description()))
                .toList()));
    }
}
