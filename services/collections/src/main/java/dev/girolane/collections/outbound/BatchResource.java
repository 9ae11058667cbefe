package dev.girolane.collections.outbound;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.bank.account.Correction;
import dev.girolane.collections.bank.account.Corrections;
import dev.girolane.collections.bank.account.Reach;
import dev.girolane.collections.books.outbound.OutboundRepository;
import dev.girolane.collections.books.outbound.OutboundViews;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.model.id.BatchId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.outbound.PayoutView;
import dev.girolane.model.outbound.RefundView;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.NotNull;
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
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/v1/outbound-batches")
@Tag(name = "Outbound batches")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class BatchResource {
    private final Database database;
    private final MakeBatch maker;
    private final CancelBatch canceller;
    private final Batches batches;
    private final BatchObstacles obstacles;
    private final OutboundRepository outbounds;
    private final CollectionAccounts accounts;
    private final RejectTransfers rejecter;
    private final Corrections corrections;
    private final Idempotency idempotency;

    public record NewOutboundBatch(@NotNull CollectionAccountId collectionAccountId) implements RequestBody {}

    public record OutboundBatchItems(List<RefundView> refunds, List<PayoutView> payouts) {}

    /** @param failed the refunds and payouts that this report made fail */
    public record StatusReportResult(BatchId batchId, List<OutboundId> failed) {}

    BatchResource(
            Database database,
            MakeBatch maker,
            CancelBatch canceller,
            Batches batches,
            BatchObstacles obstacles,
            OutboundRepository outbounds,
            CollectionAccounts accounts,
            RejectTransfers rejecter,
            Corrections corrections,
            Idempotency idempotency) {
        this.corrections = corrections;
        this.database = database;
        this.maker = maker;
        this.canceller = canceller;
        this.batches = batches;
        this.obstacles = obstacles;
        this.outbounds = outbounds;
        this.accounts = accounts;
        this.rejecter = rejecter;
        this.idempotency = idempotency;
    }

    @POST
    @RequiresScope(Scope.OUTBOUND_BATCHES_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Gather up to 1000 refunds and payouts that wait for a signature")
    @APIResponseSchema(value = Batch.class, responseCode = "201")
    public Uni<Answer> createOutboundBatch(@Context Call call, NewOutboundBatch request) {
        Reach reach = Reach.toChange(call.caller());
        return idempotency.once(
                call,
                () -> accounts.getIn(reach, request.collectionAccountId())
                        .chain(account -> maker.make(call.caller(), account))
                        .chain(obstacles::explain)
                        .map(Answer::created));
    }

    @GET
    @RequiresScope(Scope.OUTBOUND_BATCHES_READ)
    @Operation(summary = "List batches")
    public Uni<Page<Batch>> listOutboundBatches(@Context Call call, @BeanParam Paging paging) {
        return batches.page(Reach.toRead(call.caller()), paging)
                .chain(page -> Steps.collect(page.data(), batch -> shown(call, batch))
                        .map(all -> new Page<>(all, page.hasMore())));
    }

    @GET
    @Path("/waiting")
    @RequiresScope(Scope.OUTBOUND_BATCHES_READ)
    @Operation(
            summary = "Count what waits for a batch in each collection account",
            description = "The account whose item has waited longest comes first.")
    public Uni<Page<WaitingTransfers>> listWaitingTransfers(@Context Call call) {
        return batches.waiting(Reach.toRead(call.caller())).map(Page::whole);
    }

    @GET
    @Path("/{id}")
    @RequiresScope(Scope.OUTBOUND_BATCHES_READ)
    @Operation(summary = "Read a batch")
    public Uni<Batch> getOutboundBatch(@Context Call call, @RestPath String id) {
        return stored(call, id).chain(batch -> shown(call, batch));
    }

    @GET
    @Path("/{id}/items")
    @RequiresScope(Scope.OUTBOUND_BATCHES_READ)
    @Operation(summary = "List what is in a batch")
    public Uni<OutboundBatchItems> listOutboundBatchItems(@Context Call call, @RestPath String id) {
        return stored(call, id)
                .chain(batch -> outbounds.inBatch(database, batch.id()))
                .map(items -> new OutboundBatchItems(
                        items.stream()
                                .filter(item -> !item.isPayout())
                                .map(OutboundViews::refund)
                                .toList(),
                        items.stream()
                                .filter(Outbound::isPayout)
                                .map(OutboundViews::payout)
                                .toList()));
    }

    @GET
    @Path("/{id}/file")
    @RequiresScope(Scope.OUTBOUND_BATCHES_READ)
    @Produces({MediaType.APPLICATION_XML, MediaType.WILDCARD})
    @Operation(
            summary = "Download a batch as pain.001.001.09",
            description =
                    "The file never changes. Upload it to the bank once. The first download is refused while an item may not leave.")
    public Uni<Response> getOutboundBatchFile(
            @Context Call call,
            @RestPath String id,
            @Parameter(description = "For a file that a bank connection has uploaded.")
                    @RestQuery("copy")
                    @DefaultValue("false")
                    Boolean copy) {
        return batches.get(Reach.toChange(call.caller()), new BatchId(id))
                .chain(batch -> maker.download(call.caller().mode(), batch, copy))
                .map(file -> Response.ok(file.getBytes(UTF_8), MediaType.APPLICATION_XML)
                        .header("Content-Disposition", "attachment; filename=\"" + id + ".xml\"")
                        .build());
    }

    @POST
    @Path("/{id}/authorise")
    @RequiresScope(Scope.OUTBOUND_BATCHES_WRITE)
    @Operation(summary = "Ask the bank again for the page on which to sign a batch")
    @APIResponseSchema(value = Batch.class, responseCode = "200")
    public Uni<Answer> authoriseOutboundBatch(@Context Call call, @RestPath String id) {
        Reach reach = Reach.toChange(call.caller());
        return idempotency.once(
                call,
                () -> batches.get(reach, new BatchId(id))
                        .call(this::requireConnected)
                        .chain(batch -> maker.authorise(reach.mode(), batch))
                        .map(Answer::ok));
    }

    @GET
    @Path("/{id}/cancellation-check")
    @RequiresScope(Scope.OUTBOUND_BATCHES_READ)
    @Operation(
            summary = "Learn whether cancelling a batch would be refused",
            description = "It may ask the bank, so do not poll it.")
    public Uni<CancellationCheck> checkOutboundBatchCancellation(@Context Call call, @RestPath String id) {
        return stored(call, id).chain(canceller::check);
    }

    @POST
    @Path("/{id}/cancel")
    @RequiresScope(Scope.OUTBOUND_BATCHES_WRITE)
    @Operation(
            summary = "Cancel a batch that was never signed or uploaded, and all that is in it",
            description = "You vouch for that. If one of its debits comes after all, sending stops.")
    @APIResponseSchema(value = Batch.class, responseCode = "200")
    public Uni<Answer> cancelOutboundBatch(
            @Context Call call,
            @RestPath String id,
            @Parameter(
                            description =
                                    "For a batch that a bank connection has uploaded: the bank has told you that it will not carry it out.")
                    @RestQuery("not_at_bank")
                    @DefaultValue("false")
                    Boolean notAtBank) {
        Reach reach = Reach.toChange(call.caller());
        return idempotency.once(
                call,
                () -> batches.get(reach, new BatchId(id))
                        .chain(batch -> canceller
                                .cancel(call.caller(), batch, notAtBank)
                                .call(() -> batch.cancelledAt() != null
                                        ? Steps.done()
                                        : corrections.note(
                                                batch.collectionAccountId(),
                                                call.caller(),
                                                Correction.Action.BATCH_CANCELLED,
                                                batch.id())))
                        .map(Answer::ok));
    }

    @POST
    @Path("/status-reports")
    @RequiresScope(Scope.OUTBOUND_BATCHES_WRITE)
    @Consumes(MediaType.WILDCARD)
    @Operation(
            summary = "Import the bank's pain.002 about a batch",
            description = "What it rejects fails, and its money is freed. Importing it again changes nothing.")
    public Uni<StatusReportResult> importStatusReport(@Context Call call, byte[] file) {
        Reach reach = Reach.toChange(call.caller());
        Pain002 report = Pain002.read(requireNonNullElse(file, new byte[0]));
        return batches.get(reach, new BatchId(report.batchId()))
                .onFailure(Problem.class)
                .transform(unknown -> Problem.invalid("body", "has an OrgnlMsgId that is no batch's in this mode"))
                .chain(batch ->
                        rejecter.apply(batch.id(), report).map(failed -> new StatusReportResult(batch.id(), failed)));
    }

    private Uni<Batch> stored(Call call, String id) {
        return batches.get(Reach.toRead(call.caller()), new BatchId(id));
    }

    private Uni<Batch> shown(Call call, Batch batch) {
        return obstacles.explain(batch).map(explained -> explained.shownTo(call.caller()));
    }

    private Uni<?> requireConnected(Batch batch) {
        return obstacles.isDisconnected(batch).invoke(disconnected -> {
            if (disconnected) {
                throw Problem.conflict(
                        "bank_not_connected",
                        "The connection to this batch's bank is disabled, removed, or lacks credentials.");
            }
        });
    }
}
