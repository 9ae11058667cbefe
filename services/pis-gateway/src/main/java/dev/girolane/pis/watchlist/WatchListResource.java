package dev.girolane.pis.watchlist;

import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.paging.Page;
import io.smallrye.mutiny.Uni;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/v1/watch-list")
@Tag(name = "Banks")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class WatchListResource {
    private final WatchList list;

    public record NewWatchList(@NotNull @Size(max = 10_000) List<WatchList.@NotNull @Valid WatchedAccount> entries)
            implements RequestBody {}

    WatchListResource(WatchList list) {
        this.list = list;
    }

    @PUT
    @RequiresScope(Scope.BANKS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Replace the fraud watch list")
    public Uni<Page<WatchList.WatchedAccount>> replaceWatchList(@Context Call call, NewWatchList request) {
        Caller caller = call.operator();
        return list.replace(caller.mode(), request.entries())
                .chain(() -> list.all(caller.mode()))
                .map(Page::whole);
    }

    @GET
    @RequiresScope(Scope.BANKS_READ)
    @Operation(summary = "Read the fraud watch list")
    public Uni<Page<WatchList.WatchedAccount>> getWatchList(@Context Call call) {
        Caller caller = call.operator();
        return list.all(caller.mode()).map(Page::whole);
    }
}
