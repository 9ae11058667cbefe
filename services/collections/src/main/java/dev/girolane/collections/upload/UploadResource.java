package dev.girolane.collections.upload;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.bank.account.Correction;
import dev.girolane.collections.bank.account.Corrections;
import dev.girolane.collections.bank.account.Reach;
import dev.girolane.collections.bank.order.BatchSource;
import dev.girolane.collections.bank.order.Uploads;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.model.files.BankOrder;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/v1")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class UploadResource {
    private static final String WHEN =
            "For an account with an EBICS connection that does not send automatically, or after the bank has refused the batch.";
    private static final String VOUCH =
            "For a file that was uploaded or downloaded before: the bank has told you that it will not carry it out.";

    private final Database database;
    private final CollectionAccounts accounts;
    private final Uploads uploads;
    private final FollowUploads follower;
    private final Corrections corrections;
    private final Idempotency idempotency;

    UploadResource(
            Database database,
            CollectionAccounts accounts,
            Uploads uploads,
            FollowUploads follower,
            Corrections corrections,
            Idempotency idempotency) {
        this.database = database;
        this.accounts = accounts;
        this.uploads = uploads;
        this.follower = follower;
        this.corrections = corrections;
        this.idempotency = idempotency;
    }

    @POST
    @Path("/outbound-batches/{id}/upload")
    @Tag(name = "Outbound batches")
    @RequiresScope(Scope.OUTBOUND_BATCHES_WRITE)
    @Operation(summary = "Have the bank connection upload a batch", description = WHEN)
    @APIResponseSchema(value = BankOrder.class, responseCode = "200")
    public Uni<Answer> uploadOutboundBatch(
            @Context Call call,
            @RestPath String id,
            @Parameter(description = VOUCH) @RestQuery("not_at_bank") @DefaultValue("false") Boolean notAtBank) {
        return upload(call, "bat", id, notAtBank);
    }

    @POST
    @Path("/debit-batches/{id}/upload")
    @Tag(name = "Direct debits")
    @RequiresScope(Scope.DEBIT_BATCHES_WRITE)
    @Operation(summary = "Have the bank connection upload a batch of direct debits", description = WHEN)
    @APIResponseSchema(value = BankOrder.class, responseCode = "200")
    public Uni<Answer> uploadDebitBatch(
            @Context Call call,
            @RestPath String id,
            @Parameter(description = VOUCH) @RestQuery("not_at_bank") @DefaultValue("false") Boolean notAtBank) {
        return upload(call, "dbt", id, notAtBank);
    }

    private Uni<Answer> upload(Call call, String prefix, String id, boolean vouched) {
        Reach reach = Reach.toChange(call.caller());
        if (!id.matches(prefix + "_\\w{31}")) {
            throw Problem.notFound("batch");
        }
        BatchSource source = follower.sourceOf(id);
        return idempotency.once(
                call,
                () -> database.first(
                                Statement.of(
                                                "SELECT collection_account_id FROM " + source.table()
                                                        + " WHERE id = ? AND",
                                                id)
                                        .plus(reach.overRow()),
                                row -> new CollectionAccountId(row.text("collection_account_id")))
                        .chain(found -> accounts.getVerified(reach, found.orElseThrow(() -> Problem.notFound("batch"))))
                        .call(account -> uploads.find(database, id)
                                .chain(earlier ->
                                        earlier.filter(one -> one.state().status() == BankOrder.Status.WAITING)
                                                        .isPresent()
                                                ? Steps.done()
                                                : begin(call.caller(), source, account, id, vouched)))
                        .chain(() -> uploads.find(database, id))
                        .map(upload -> Answer.ok(upload.orElseThrow().state())));
    }

    private Uni<?> begin(Caller caller, BatchSource source, CollectionAccount account, String id, boolean vouched) {
        if (account.bankConnectionId() == null) {
            throw Problem.conflict(
                    "bank_not_connected",
                    "This batch's account has no bank_connection_id. Download the file, and upload it at the bank.");
        }
        return source.standing(account, id)
                .invoke(standing -> {
                    if (standing.kind() != BatchSource.Standing.Kind.READY) {
                        throw Problem.conflict(
                                standing.why() != null ? "batch_held" : "not_uploadable",
                                requireNonNullElse(
                                        standing.why(),
                                        "This batch is cancelled, or the bank has already dealt with some of it."));
                    }
                })
                .chain(() -> uploads.takeBack(source.table(), id, vouched))
                .chain(() -> follower.begin(account, id, true, vouched))
                .invoke(claimed -> {
                    if (!claimed) {
                        throw Problem.conflict(
                                "not_uploadable",
                                "This batch is cancelled, is still being written, or its file has been downloaded. If nobody gave that file to the bank, repeat this with not_at_bank=true.");
                    }
                })
                .call(() -> corrections.note(account.id(), caller, Correction.Action.BATCH_UPLOADED, new Subject(id)));
    }
}
