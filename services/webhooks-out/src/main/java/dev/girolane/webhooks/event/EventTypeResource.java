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
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

@Path("/v1/event-types")
@Tag(name = "Webhooks")
@Produces(MediaType.APPLICATION_JSON)
public class EventTypeResource {
    @Schema(name = "EventType")
    public record View(String name, String description) {}

    @GET
    @RequiresScope(Scope.WEBHOOKS_READ)
    @Operation(summary = "List the types of event")
    public Uni<Page<View>> listEventTypes() {
        return Steps.just(Page.whole(ObjectKind.published().stream()
                .flatMap(kind -> kind.types().stream())
                .map(type -> new View(type.wireName(), type.description()))
                .toList()));
    }
}
