package dev.girolane.collections.suspense;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.books.rules.Assignment;
import dev.girolane.database.Database;
import dev.girolane.database.Transaction;
import dev.girolane.events.Mode;
import dev.girolane.events.id.AccountId;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.input.Query;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.util.List;
import java.util.function.BiFunction;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/v1/unmatched-entries")
@Tag(name = "Reconciliation")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class UnmatchedResource {
    private final Database database;
    private final UnmatchedEntries entries;
    private final Suggestions suggestions;
    private final ResolveEntries resolver;
    private final Idempotency idempotency;
    private final Clock clock;

    UnmatchedResource(
            Database database,
            UnmatchedEntries entries,
            Suggestions suggestions,
            ResolveEntries resolver,
            Idempotency idempotency,
            Clock clock) {
        this.database = database;
        this.entries = entries;
        this.suggestions = suggestions;
        this.resolver = resolver;
        this.idempotency = idempotency;
        this.clock = clock;
    }

    @GET
    @Scope("unmatched_entries.read")
    @Operation(summary = "List the entries that matched nothing", description = "`status` is `open` by default.")
    public Uni<Page<UnmatchedView>> listUnmatchedEntries(
            @Context RoutingContext http, @RestQuery @Nullable String status, @BeanParam Paging paging) {
        Mode mode = operator(http).mode();
        return entries.page(
                        database,
                        mode,
                        requireNonNullElse(
                                Query.constant("status", status, UnmatchedEntry.Status.class),
                                UnmatchedEntry.Status.OPEN),
                        paging)
                .chain(page -> suggestions.views(mode, page.data()).map(views -> new Page<>(views, page.hasMore())));
    }

    @GET
    @Path("/{id}")
    @Scope("unmatched_entries.read")
    @Operation(summary = "Read an unmatched entry")
    public Uni<UnmatchedView> getUnmatchedEntry(@Context RoutingContext http, @RestPath String id) {
        Mode mode = operator(http).mode();
        return entries.get(database, mode, new UnmatchedId(id))
                .chain(entry -> suggestions.views(mode, List.of(entry)))
                .map(views -> views.get(0));
    }

    @POST
    @Path("/{id}/assign")
    @Scope("unmatched_entries.write")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Say what an unmatched entry is")
    @APIResponseSchema(value = UnmatchedView.class, responseCode = "200")
    public Uni<Response> assignUnmatchedEntry(
            @Context RoutingContext http, @RestPath String id, AssignRequest request) {
        Caller operator = operator(http);
        Assignment assignment = request.toAssignment(clock.instant());
        return resolver.prepare(operator, assignment)
                .chain(known -> change(
                        http, id, (transaction, entry) -> resolver.assign(transaction, entry, assignment, known)));
    }

    @POST
    @Path("/{id}/unassign")
    @Scope("unmatched_entries.write")
    @Operation(summary = "Undo an assignment, by a reversing transaction")
    @APIResponseSchema(value = UnmatchedView.class, responseCode = "200")
    public Uni<Response> unassignUnmatchedEntry(@Context RoutingContext http, @RestPath String id) {
        Caller operator = operator(http);
        return entries.get(database, operator.mode(), new UnmatchedId(id))
                .chain(entry -> resolver.prepare(operator, entry.assignment()))
                .chain(known -> change(http, id, (transaction, entry) -> resolver.undo(transaction, entry, known)));
    }

    @POST
    @Path("/{id}/return")
    @Scope("unmatched_entries.write")
    @Operation(
            summary = "Send an unmatched credit back",
            description = "`assignment.outbound_id` names the refund that does it.")
    @APIResponseSchema(value = UnmatchedView.class, responseCode = "200")
    public Uni<Response> returnUnmatchedEntry(@Context RoutingContext http, @RestPath String id) {
        AccountId operator = operator(http).accountId();
        return change(http, id, (transaction, entry) -> resolver.sendBack(transaction, entry, operator));
    }

    private Uni<Response> change(
            RoutingContext http, String id, BiFunction<Transaction, UnmatchedEntry, Uni<UnmatchedEntry>> change) {
        Call call = new Call(http);
        return idempotency.inTransaction(
                call,
                database,
                transaction -> entries.lock(transaction, call.caller().mode(), new UnmatchedId(id))
                        .chain(entry -> change.apply(transaction, entry))
                        .map(entry -> Answer.ok(UnmatchedView.of(entry, List.of()))));
    }

    private static Caller operator(RoutingContext http) {
        Caller caller = new Call(http).caller();
        caller.requireOperator();
        return caller;
    }
}
