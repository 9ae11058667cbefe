package dev.girolane.collections.debit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.bank.account.Reach;
import dev.girolane.collections.core.debit.Debit;
import dev.girolane.collections.core.debit.DebitBuilder;
import dev.girolane.collections.core.journal.UnmatchedId;
import dev.girolane.database.Database;
import dev.girolane.database.Row;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.model.debit.DebitStatus;
import dev.girolane.model.debit.DebitView;
import dev.girolane.model.debit.DebitViewBuilder;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.DebitBatchId;
import dev.girolane.model.id.MandateId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.money.CreditorReference;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestMulti;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/v1/debit-batches")
@Tag(name = "Direct debits")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class DebitBatchResource {
    private final Database database;
    private final MakeDebitBatch maker;
    private final DebitBatches batches;
    private final DebitFiles files;
    private final DueDebits due;
    private final RejectDebits rejecter;
    private final FindSums sums;
    private final CollectionAccounts accounts;
    private final Idempotency idempotency;

    /** @param id its payment's */
    @Schema(name = "DebitBatchItem")
    public record Item(
            PaymentId id,
            AccountId accountId,
            MandateId mandateId,
            @Nullable String holder,
            DebitView debit) {}

    public record NewDebitReject(
            @NotNull PaymentId paymentId,

            @Schema(description = "The bank's code. By default MS03, which gives no reason.")
            @Nullable
            @Pattern(
                    regexp = "[A-Z0-9]{4}",
                    message = "must be a bank's code of four capitals and digits, such as AM04")
            String reasonCode)
            implements RequestBody {}

    public record NewDebitCredit(
            @Schema(description = "The credit in suspense.") @NotNull
            UnmatchedId entryId) implements RequestBody {}

    DebitBatchResource(
            Database database,
            MakeDebitBatch maker,
            DebitBatches batches,
            DebitFiles files,
            DueDebits due,
            RejectDebits rejecter,
            FindSums sums,
            CollectionAccounts accounts,
            Idempotency idempotency) {
        this.database = database;
        this.maker = maker;
        this.batches = batches;
        this.files = files;
        this.due = due;
        this.rejecter = rejecter;
        this.sums = sums;
        this.accounts = accounts;
        this.idempotency = idempotency;
    }

    @POST
    @RequiresScope(Scope.DEBIT_BATCHES_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Gather up to 100,000 direct debits that are due",
            description = "A batch of more than 5,000 is answered as `gathering`. Read it until it is `pending`.")
    @APIResponseSchema(value = DebitBatch.class, responseCode = "201")
    public Uni<Answer> createDebitBatch(@Context Call call, NewDebitBatch request) {
        Reach reach = Reach.toChange(call.caller());
        return idempotency.once(call, () -> maker.make(reach, request).map(Answer::created));
    }

    @GET
    @RequiresScope(Scope.DEBIT_BATCHES_READ)
    @Operation(summary = "List batches of direct debits")
    public Uni<Page<DebitBatch>> listDebitBatches(@Context Call call, @BeanParam Paging paging) {
        return batches.page(Reach.toRead(call.caller()), paging)
                .chain(page -> Steps.collect(page.data(), batches::show).map(all -> new Page<>(all, page.hasMore())));
    }

    @GET
    @Path("/waiting")
    @RequiresScope(Scope.DEBIT_BATCHES_READ)
    @Operation(summary = "Count the direct debits that wait for a batch, by account, scheme and day")
    public Uni<Page<DueDebits.Day>> listWaitingDebits(@Context Call call) {
        return accounts.verified(Reach.toRead(call.caller()))
                .chain(all -> Steps.collect(
                        all.stream()
                                .filter(account -> account.creditorId() != null)
                                .toList(),
                        account -> due.in(account.id())))
                .map(days -> Page.whole(days.stream().flatMap(List::stream).toList()));
    }

    @GET
    @Path("/{id}")
    @RequiresScope(Scope.DEBIT_BATCHES_READ)
    @Operation(summary = "Read a batch of direct debits")
    public Uni<DebitBatch> getDebitBatch(@Context Call call, @RestPath String id) {
        return batches.show(Reach.toRead(call.caller()), new DebitBatchId(id));
    }

    @GET
    @Path("/{id}/items")
    @RequiresScope(Scope.DEBIT_BATCHES_READ)
    @Operation(summary = "List the direct debits in a batch", description = "Each has its payment's id.")
    public Uni<Page<Item>> listDebitBatchItems(
            @Context Call call,
            @RestPath String id,
            @RestQuery("status") @Nullable DebitStatus status,
            @BeanParam Paging paging) {
        Statement select = Statement.of("""
                SELECT payment_id, account_id, mandate_id, number, status, day, amount, batch_id, reason_code, presented ->> 'holder' AS holder,
                       (SELECT transfer_reference FROM payment WHERE id = payment_id) AS reference
                FROM debit WHERE batch_id = ?""", new DebitBatchId(id)).plusIfGiven("AND status = ?", status);
        return batches.get(Reach.toRead(call.caller()), new DebitBatchId(id))
                .chain(() -> paging.list(database, select, "payment_id", DebitBatchResource::item));
    }

    @GET
    @Path("/{id}/file")
    @RequiresScope(Scope.DEBIT_BATCHES_READ)
    @Produces(MediaType.APPLICATION_XML)
    @Operation(
            summary = "Download a batch as pain.008",
            description = "The file never changes. Upload it to the bank once.")
    @APIResponse(
            responseCode = "200",
            description = "The file.",
            content = @Content(mediaType = MediaType.APPLICATION_XML, schema = @Schema(type = SchemaType.STRING)))
    public RestMulti<byte[]> getDebitBatchFile(
            @Context Call call,
            @RestPath String id,
            @Parameter(description = "For a file that a bank connection has uploaded.")
                    @RestQuery("copy")
                    @DefaultValue("false")
                    Boolean copy) {
        return RestMulti.fromUniResponse(
                files.downloadByHand(Reach.toChange(call.caller()), new DebitBatchId(id), copy),
                pieces -> pieces.map(piece -> piece.getBytes(UTF_8)),
                pieces -> Map.of(
                        "Content-Type",
                        List.of(MediaType.APPLICATION_XML),
                        "Content-Disposition",
                        List.of("attachment; filename=\"" + id + ".xml\"")));
    }

    @POST
    @Path("/{id}/cancel")
    @RequiresScope(Scope.DEBIT_BATCHES_WRITE)
    @Operation(
            summary = "Cancel a batch that never went to the bank",
            description =
                    "You vouch for that. Its payments wait for the next batch, so a file that was uploaded all the same would be collected twice.")
    @APIResponseSchema(value = DebitBatch.class, responseCode = "200")
    public Uni<Answer> cancelDebitBatch(
            @Context Call call,
            @RestPath String id,
            @Parameter(
                            description =
                                    "For a batch that a bank connection has uploaded: the bank has told you that it will not carry it out.")
                    @RestQuery("not_at_bank")
                    @DefaultValue("false")
                    Boolean notAtBank) {
        return idempotency.once(
                call,
                () -> maker.cancel(call.caller(), new DebitBatchId(id), notAtBank)
                        .map(Answer::ok));
    }

    @POST
    @Path("/{id}/rejects")
    @RequiresScope(Scope.DEBIT_BATCHES_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Say that the bank rejected one debit", description = "For a bank that gives no pain.002.")
    @APIResponseSchema(value = DebitBatch.class, responseCode = "200")
    public Uni<Answer> rejectDebit(@Context Call call, @RestPath String id, NewDebitReject request) {
        return changing(
                call,
                id,
                batch -> rejecter.byHand(
                        call.caller(),
                        batch,
                        request.paymentId(),
                        requireNonNullElse(request.reasonCode(), Refusals.NO_REASON)));
    }

    @POST
    @Path("/{id}/credits")
    @RequiresScope(Scope.UNMATCHED_ENTRIES_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Say that a credit in suspense is this batch's money",
            description = "Its payments settle in the next moments.")
    @APIResponseSchema(value = DebitBatch.class, responseCode = "200")
    public Uni<Answer> assignDebitCredit(@Context Call call, @RestPath String id, NewDebitCredit request) {
        return changing(call, id, batch -> sums.assign(call.caller(), batch, request.entryId()));
    }

    @POST
    @Path("/{id}/rejects/{payment}/undo")
    @RequiresScope(Scope.DEBIT_BATCHES_WRITE)
    @Operation(
            summary = "Take back a reject that was entered by mistake",
            description = "The debit awaits its money again, and its next try is withdrawn.")
    @APIResponseSchema(value = DebitBatch.class, responseCode = "200")
    public Uni<Answer> undoDebitReject(@Context Call call, @RestPath String id, @RestPath String payment) {
        return changing(call, id, batch -> rejecter.undo(call.caller(), batch, new PaymentId(payment)));
    }

    private Uni<Answer> changing(Call call, String id, Function<DebitBatchId, Uni<Void>> change) {
        DebitBatchId batch = new DebitBatchId(id);
        return idempotency.once(
                call,
                () -> change.apply(batch)
                        .chain(() -> batches.show(Reach.toRead(call.caller()), batch))
                        .map(Answer::ok));
    }

    private static Item item(Row row) {
        Debit debit = DebitBuilder.debit()
                .number(row.integer("number"))
                .status(row.constant("status", DebitStatus.class))
                .day(row.date("day"))
                .amount(row.number("amount"))
                .announced(false)
                .reasonCode(row.optionalText("reason_code"))
                .build();
        return new Item(
                new PaymentId(row.text("payment_id")),
                new AccountId(row.text("account_id")),
                new MandateId(row.text("mandate_id")),
                row.optionalText("holder"),
                DebitViewBuilder.from(debit.view(new CreditorReference(row.text("reference"))))
                        .batchId(new DebitBatchId(row.text("batch_id")))
                        .build());
    }
}
