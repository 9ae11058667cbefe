package dev.girolane.collections.reconcile.suspense;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.bank.account.Correction;
import dev.girolane.collections.bank.account.Corrections;
import dev.girolane.collections.bank.account.Reach;
import dev.girolane.collections.books.journal.Books;
import dev.girolane.collections.core.journal.Assignment;
import dev.girolane.collections.core.journal.Journal;
import dev.girolane.collections.core.journal.Suspense;
import dev.girolane.collections.core.journal.Unmatched;
import dev.girolane.collections.core.journal.UnmatchedId;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.id.AccountId;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.input.DryRunFilter;
import dev.girolane.web.input.Query;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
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
import java.util.function.Function;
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
    private final UnmatchedViews views;
    private final Books books;
    private final ResolveEntries resolver;
    private final Corrections corrections;
    private final Idempotency idempotency;
    private final Clock clock;

    UnmatchedResource(
            Database database,
            UnmatchedEntries entries,
            UnmatchedViews views,
            Books books,
            ResolveEntries resolver,
            Corrections corrections,
            Idempotency idempotency,
            Clock clock) {
        this.corrections = corrections;
        this.database = database;
        this.entries = entries;
        this.views = views;
        this.books = books;
        this.resolver = resolver;
        this.idempotency = idempotency;
        this.clock = clock;
    }

    @GET
    @RequiresScope(Scope.UNMATCHED_ENTRIES_READ)
    @Operation(
            summary = "List the entries that matched nothing",
            description =
                    "`status` is `open` by default. With `assigned` it also lists what was matched to a customer, or on an own account, and why.")
    public Uni<Page<UnmatchedView>> listUnmatchedEntries(
            @Context Call call,
            @RestQuery("status") Unmatched.@Nullable Status status,
            @RestQuery("collection_account_id") @Nullable String account,
            @RestQuery("customer_id") @Nullable String customer,
            @BeanParam Paging paging) {
        return entries.page(
                        database,
                        Reach.toRead(call.caller()),
                        requireNonNullElse(status, Unmatched.Status.OPEN),
                        Query.text("collection_account_id", account),
                        Query.text("customer_id", customer),
                        paging)
                .chain(page -> views.of(page.data()).map(shown -> new Page<>(shown, page.hasMore())));
    }

    @GET
    @Path("/{id}")
    @RequiresScope(Scope.UNMATCHED_ENTRIES_READ)
    @Operation(summary = "Read an unmatched entry")
    public Uni<UnmatchedView> getUnmatchedEntry(@Context Call call, @RestPath String id) {
        return entries.get(database, Reach.toRead(call.caller()), new UnmatchedId(id))
                .chain(entry -> views.of(List.of(entry)))
                .map(shown -> shown.get(0));
    }

    @POST
    @Path("/{id}/assign")
    @RequiresScope(Scope.UNMATCHED_ENTRIES_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Say what an unmatched entry is",
            description =
                    "The answer's `refunds` are what this sends back. With `dry_run=true` it says the same, and changes nothing.")
    @APIResponseSchema(value = UnmatchedView.class, responseCode = "200")
    public Uni<Response> assignUnmatchedEntry(
            @Context Call call,
            @RestPath String id,
            @RestQuery("dry_run") @DefaultValue("false") Boolean dryRun,
            AssignRequest request) {
        Assignment assignment = request.toAssignment(clock.instant());
        return resolve(
                call, id, dryRun, Correction.Action.ENTRY_ASSIGNED, entry -> assignment, (transaction, journal) -> {
                    UnmatchedId entry = new UnmatchedId(id);
                    return resolver.refuseTwin(transaction, journal.entry(entry), assignment)
                            .invoke(() -> Suspense.assign(journal, entry, assignment));
                });
    }

    @POST
    @Path("/{id}/unassign")
    @RequiresScope(Scope.UNMATCHED_ENTRIES_WRITE)
    @Operation(summary = "Undo an assignment, by a reversing transaction")
    @APIResponseSchema(value = UnmatchedView.class, responseCode = "200")
    public Uni<Response> unassignUnmatchedEntry(
            @Context Call call, @RestPath String id, @RestQuery("dry_run") @DefaultValue("false") Boolean dryRun) {
        return resolve(
                call,
                id,
                dryRun,
                Correction.Action.ENTRY_UNASSIGNED,
                Unmatched::assignment,
                (transaction, journal) -> Steps.done().invoke(() -> Suspense.unassign(journal, new UnmatchedId(id))));
    }

    @POST
    @Path("/{id}/return")
    @RequiresScope(Scope.UNMATCHED_ENTRIES_WRITE)
    @Operation(
            summary = "Send an unmatched credit back",
            description = "`assignment.outbound_id` names the refund that does it.")
    @APIResponseSchema(value = UnmatchedView.class, responseCode = "200")
    public Uni<Response> returnUnmatchedEntry(
            @Context Call call, @RestPath String id, @RestQuery("dry_run") @DefaultValue("false") Boolean dryRun) {
        // The operator's own, also while it acts for a merchant, who could otherwise say where the money goes.
        AccountId operator = call.caller().ownId();
        return resolve(
                call,
                id,
                dryRun,
                Correction.Action.ENTRY_RETURNED,
                entry -> null,
                (transaction, journal) ->
                        Steps.done().invoke(() -> Suspense.sendBack(journal, new UnmatchedId(id), operator)));
    }

    /** @param concerned the assignment that is made or undone, if any */
    private Uni<Response> resolve(
            Call call,
            String id,
            boolean dryRun,
            Correction.Action action,
            Function<Unmatched, @Nullable Assignment> concerned,
            BiFunction<Transaction, Journal, Uni<?>> rule) {
        Reach reach = Reach.toChange(call.caller());
        UnmatchedId entry = new UnmatchedId(id);
        return Steps.outcomeOf(() -> entries.get(database, reach, entry)
                        .chain(found -> resolver.prepare(reach, found, concerned.apply(found))))
                .chain(prepared -> {
                    Function<Transaction, Uni<Journal>> ruled =
                            transaction -> prepared.chain(own -> resolver.open(transaction, own))
                                    .call(journal -> rule.apply(transaction, journal))
                                    .invoke(Journal::close);
                    return dryRun
                            ? database.transaction(ruled)
                                    .map(journal -> Response.ok(UnmatchedViews.after(journal, entry))
                                            .header(DryRunFilter.HEADER, "true")
                                            .build())
                            : idempotency
                                    .once(
                                            call,
                                            database,
                                            transaction -> ruled.apply(transaction)
                                                    .chain(journal -> store(transaction, journal, call, action, entry)))
                                    .map(Answer::toResponse);
                });
    }

    private Uni<Answer> store(
            Transaction transaction, Journal journal, Call call, Correction.Action action, UnmatchedId entry) {
        return corrections
                .note(transaction, journal.entry(entry).account(), call.caller(), action, entry, List.of())
                .chain(() -> books.store(transaction, journal, Answer.ok(UnmatchedViews.after(journal, entry))));
    }
}
