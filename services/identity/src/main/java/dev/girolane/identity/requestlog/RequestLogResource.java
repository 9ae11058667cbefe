package dev.girolane.identity.requestlog;

import dev.girolane.identity.token.ServiceSecrets;
import dev.girolane.model.service.Service;
import dev.girolane.runtime.FailedRequest;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Open;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.input.Query;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class RequestLogResource {
    private final RequestLog log;
    private final ServiceSecrets secrets;

    RequestLogResource(RequestLog log, ServiceSecrets secrets) {
        this.log = log;
        this.secrets = secrets;
    }

    @GET
    @Path("/v1/request-logs")
    @RequiresScope(Scope.REQUEST_LOGS_READ)
    @Tag(name = "Logs")
    @Operation(summary = "List the last week's failed requests")
    public Uni<Page<FailedRequest>> listRequestLogs(
            @Context Call call,
            @BeanParam Paging paging,
            @RestQuery @Nullable String status,
            @RestQuery("request_id") @Nullable String requestId) {
        return log.page(
                call.caller(),
                paging,
                Query.parse("status", status, Integer::valueOf, "must be an HTTP status, such as 422"),
                requestId);
    }

    @POST
    @Path(FailedRequest.PATH)
    @Open
    @Consumes(MediaType.APPLICATION_JSON)
    public Uni<Void> addRequestLogs(@Context Call call, FailedRequest.Batch batch) {
        secrets.require(Service.GATEWAY, call);
        return log.add(batch.requests()).replaceWithVoid();
    }
}
