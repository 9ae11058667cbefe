package dev.girolane.collections.adjustment;

import dev.girolane.model.id.JournalEntryId;
import dev.girolane.model.ledger.JournalEntryView;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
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
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/v1/journal-entries")
@Tag(name = "Reconciliation")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class JournalEntryResource {
    private final PostJournalEntry poster;
    private final JournalEntries entries;

    JournalEntryResource(PostJournalEntry poster, JournalEntries entries) {
        this.poster = poster;
        this.entries = entries;
    }

    @POST
    @RequiresScope(Scope.JOURNAL_ENTRIES_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Move money between ledger accounts",
            description =
                    "For the operator. It can change `available`, `operator_funds` and `fees`. A mistake is corrected by another journal entry.")
    @APIResponseSchema(value = JournalEntryView.class, responseCode = "201")
    public Uni<Answer> createJournalEntry(@Context Call call, NewJournalEntry request) {
        call.caller().requireOperator();
        return poster.post(call, request);
    }

    @GET
    @RequiresScope(Scope.JOURNAL_ENTRIES_READ)
    @Operation(summary = "List the operator's journal entries")
    public Uni<Page<JournalEntryView>> listJournalEntries(@Context Call call, @BeanParam Paging paging) {
        call.caller().requireOperator();
        return entries.page(call.caller().mode(), paging);
    }

    @GET
    @Path("/{id}")
    @RequiresScope(Scope.JOURNAL_ENTRIES_READ)
    @Operation(summary = "Read a journal entry")
    public Uni<JournalEntryView> getJournalEntry(@Context Call call, @RestPath String id) {
        call.caller().requireOperator();
        return entries.get(call.caller().mode(), new JournalEntryId(id));
    }
}
