package dev.girolane.webhooks.message;

import dev.girolane.database.Database;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.webhooks.dispatch.DeliveryStatus;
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

@Path("/v1/messages")
@Tag(name = "Messages")
@Produces(MediaType.APPLICATION_JSON)
public class MessageResource {
    private final LiveMessages messages;
    private final Database database;

    MessageResource(LiveMessages messages, Database database) {
        this.messages = messages;
        this.database = database;
    }

    @GET
    @RequiresScope(Scope.MESSAGES_READ)
    @Operation(summary = "List live e-mails and SMS, each with its attempts")
    public Uni<Page<MessageView>> listMessages(
            @Context Call call,
            @RestQuery("object_id") @Nullable String object,
            @RestQuery("status") @Nullable DeliveryStatus status,
            @BeanParam Paging paging) {
        return messages.page(database, call.caller(), object, status, paging);
    }
}
