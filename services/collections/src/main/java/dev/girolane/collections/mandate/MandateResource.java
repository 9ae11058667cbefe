package dev.girolane.collections.mandate;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.books.debit.MandateRepository;
import dev.girolane.database.Database;
import dev.girolane.database.Failures;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.model.debit.MandateStatus;
import dev.girolane.model.debit.MandateView;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.MandateId;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.input.Query;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/v1/mandates")
@Tag(name = "Mandates")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class MandateResource {
    private final CreateMandate creator;
    private final MandateStore store;
    private final CollectionAccounts accounts;
    private final Database database;
    private final Idempotency idempotency;
    private final ShowMandates views;

    MandateResource(
            CreateMandate creator,
            MandateStore store,
            CollectionAccounts accounts,
            Database database,
            Idempotency idempotency,
            ShowMandates views) {
        this.creator = creator;
        this.store = store;
        this.accounts = accounts;
        this.database = database;
        this.idempotency = idempotency;
        this.views = views;
    }

    @POST
    @RequiresScope(Scope.MANDATES_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Add a mandate",
            description =
                    "With `signed_on` it is active at once. Otherwise it is pending until the payer signs at its `approval_url`.")
    @APIResponseSchema(value = MandateView.class, responseCode = "201")
    public Uni<Answer> createMandate(@Context Call call, NewMandate request) {
        return withOwnReference(Steps.outcomeOf(() -> creator.prepare(call.caller(), request.collectionAccountId()))
                .chain(prepared -> idempotency.once(
                        call,
                        database,
                        transaction -> prepared.chain(
                                        collecting -> creator.create(transaction, collecting, request.toCommand()))
                                .chain(made -> views.one(transaction, call.caller(), made))
                                .map(Answer::created))));
    }

    @GET
    @RequiresScope(Scope.MANDATES_READ)
    @Operation(summary = "List mandates", description = "`reference` ignores case, and needs no prefix.")
    public Uni<Page<MandateView>> listMandates(
            @Context Call call,
            @RestQuery("customer_id") @Nullable String customerId,
            @RestQuery("status") @Nullable MandateStatus status,
            @RestQuery("reference") @Nullable String reference,
            @BeanParam Paging paging) {
        AccountId merchant = call.caller().accountId();
        String sought = Query.text("reference", reference);
        Statement select = MandateStore.own(merchant, call.caller().mode())
                .plusIfGiven("AND customer_id = ?", Query.text("customer_id", customerId))
                // Said in so many words, or a prepared statement's plan could not use the partial index.
                .plus(status == null || status == MandateStatus.ACTIVE ? "" : "AND status <> 'active'")
                .plusIfGiven("AND status = ?", status)
                .plusIfGiven(
                        "AND upper(reference) = ANY (?)",
                        sought == null
                                ? null
                                : Statement.column(
                                        List.of(sought.strip(), MandateReferences.prefixed(merchant, sought.strip())),
                                        MandateReferences::key));
        return paging.list(database, select, "id", MandateStore::read)
                .chain(page ->
                        views.all(database, call.caller(), page.data()).map(all -> new Page<>(all, page.hasMore())));
    }

    @GET
    @Path("/{id}")
    @RequiresScope(Scope.MANDATES_READ)
    @Operation(summary = "Read a mandate")
    public Uni<MandateView> getMandate(@Context Call call, @RestPath String id) {
        return own(call, id).chain(found -> views.one(database, call.caller(), found));
    }

    @PATCH
    @Path("/{id}")
    @RequiresScope(Scope.MANDATES_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Amend a mandate",
            description =
                    "Its next debit tells the payer's bank. Another IBAN makes it active again if its account had blocked it.")
    public Uni<MandateView> changeMandate(@Context Call call, @RestPath String id, MandateChange change) {
        JsonNode body = call.body().orElseThrow();
        return withOwnReference(own(call, id)
                .chain(found -> accounts.get(found.mandate().collectionAccount())
                        .chain(account -> database.transaction(transaction -> store.change(
                                transaction,
                                found.id(),
                                old -> old.with(change.applyTo(old.mandate(), account, body::has))))))
                .chain(revision -> views.one(database, call.caller(), revision.after())));
    }

    @POST
    @Path("/{id}/cancel")
    @RequiresScope(Scope.MANDATES_WRITE)
    @Operation(
            summary = "Cancel a mandate",
            description =
                    "Its scheduled debits are given up, and their customer is sent a link. A debit that is in a file goes on.")
    @APIResponseSchema(value = MandateView.class, responseCode = "200")
    public Uni<Answer> cancelMandate(@Context Call call, @RestPath String id) {
        return idempotency.once(
                call,
                database,
                transaction -> store.getOwn(transaction, call.caller(), new MandateId(id))
                        .chain(found -> store.change(
                                transaction, found.id(), old -> old.with(MandateRules.cancelled(old.mandate()))))
                        .chain(revision -> views.one(transaction, call.caller(), revision.after()))
                        .map(Answer::ok));
    }

    private Uni<StoredMandate> own(Call call, String id) {
        return store.getOwn(database, call.caller(), new MandateId(id));
    }

    private static <T> Uni<T> withOwnReference(Uni<T> write) {
        return write.onFailure(failure -> Failures.violates(failure, MandateRepository.REFERENCE_ONCE))
                .transform(taken -> Problem.conflict(
                        "reference_taken",
                        "Another of your mandates has this reference, be it an ended one. Choose another."));
    }
}
