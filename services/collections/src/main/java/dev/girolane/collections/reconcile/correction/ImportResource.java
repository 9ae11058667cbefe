package dev.girolane.collections.reconcile.correction;

import dev.girolane.collections.bank.client.StatementsClient;
import dev.girolane.collections.reconcile.matching.Effects;
import dev.girolane.model.id.StatementId;
import dev.girolane.model.json.Json;
import dev.girolane.model.statement.StatementView;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.input.DryRunFilter;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.function.Supplier;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/v1")
@Tag(name = "Statements")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class ImportResource {
    private static final String ID = "[a-z]{3}_[0-9a-z]{31}";

    private final StatementsClient statements;
    private final WithdrawImport withdrawer;

    public record StatementForecast(List<Effects> effects) {}

    ImportResource(@RestClient StatementsClient statements, WithdrawImport withdrawer) {
        this.statements = statements;
        this.withdrawer = withdrawer;
    }

    @GET
    @Path("/statements/{id}")
    @RequiresScope(Scope.STATEMENTS_READ)
    @Operation(summary = "Read an import")
    public Uni<StatementView> getStatement(@Context Call call, @RestPath String id) {
        Caller caller = call.caller();
        return found(
                "import",
                id,
                () -> statements.statement(
                        new StatementId(id), Json.name(caller.mode()), WithdrawImport.ownerFor(caller)));
    }

    @DELETE
    @Path("/statements/{id}")
    @RequiresScope(Scope.STATEMENTS_WRITE)
    @Operation(
            summary = "Withdraw an import",
            description =
                    "Entries that no other source has shown leave the books, their payments are open again, and the file's balances are forgotten."
                            + " With `dry_run=true` it says the same, and changes nothing. Withdrawing an import again changes nothing.")
    @APIResponseSchema(value = StatementWithdrawal.class, responseCode = "200")
    public Uni<Response> withdrawStatement(
            @Context Call call, @RestPath String id, @RestQuery("dry_run") @DefaultValue("false") Boolean dryRun) {
        Caller caller = call.caller();
        caller.requireInCharge("statements");
        return found("import", id, () -> withdrawer.run(caller, new StatementId(id), dryRun))
                .map(answer -> Response.ok(answer)
                        .header(DryRunFilter.HEADER, dryRun ? "true" : null)
                        .build());
    }

    @GET
    @Path("/statement-previews/{id}")
    @RequiresScope(Scope.STATEMENTS_WRITE)
    @Operation(
            summary = "See what a previewed file would settle and send back",
            description = "The id is the `preview.id` of an import with `dry_run=true`, and lasts for an hour.")
    public Uni<StatementForecast> getStatementPreview(@Context Call call, @RestPath String id) {
        Caller caller = call.caller();
        return found(
                        "preview",
                        id,
                        () -> statements.preview(id, Json.name(caller.mode()), WithdrawImport.ownerFor(caller)))
                .chain(withdrawer::foresee)
                .map(StatementForecast::new);
    }

    private static <T> Uni<T> found(String what, String id, Supplier<Uni<T>> ask) {
        if (!id.matches(ID)) {
            throw Problem.notFound(what);
        }
        return ask.get().onFailure(Problems::isUnknownToService).transform(unknown -> Problem.notFound(what));
    }
}
