package dev.girolane.collections.outbound.refund;

import dev.girolane.collections.books.journal.Books;
import dev.girolane.collections.books.outbound.OutboundRepository;
import dev.girolane.collections.books.outbound.OutboundViews;
import dev.girolane.collections.core.journal.Journal;
import dev.girolane.collections.core.journal.OutboundRules;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.outbound.OutboundStatus;
import dev.girolane.model.outbound.RefundView;
import dev.girolane.model.outbound.WaitingFor;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.function.BiFunction;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/v1/refunds")
@Tag(name = "Refunds")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class RefundResource {
    private static final int MOST_PAYMENTS = 50;
    private final Database database;
    private final RequestRefund requester;
    private final OutboundRepository outbounds;

    private final Books books;
    private final Signatory signatory;
    private final Idempotency idempotency;

    RefundResource(
            Database database,
            RequestRefund requester,
            OutboundRepository outbounds,
            Books books,
            Signatory signatory,
            Idempotency idempotency) {
        this.signatory = signatory;

        this.database = database;
        this.requester = requester;
        this.outbounds = outbounds;

        this.books = books;
        this.idempotency = idempotency;
    }

    @POST
    @RequiresScope(Scope.REFUNDS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Refund a payment, in full or in part")
    @APIResponseSchema(value = RefundView.class, responseCode = "201")
    public Uni<Answer> createRefund(@Context Call call, NewRefund request) {
        return requester.request(call, request);
    }

    @GET
    @RequiresScope(Scope.REFUNDS_READ)
    @Operation(summary = "List refunds", description = "The operator sees every account's.")
    public Uni<Page<RefundView>> listRefunds(
            @Context Call call,
            @RestQuery("status") @Nullable OutboundStatus status,
            @RestQuery("waiting_for") @Nullable WaitingFor waitingFor,
            @RestQuery("payment_id") @Parameter(description = "One id, or up to 50 with commas between.") @Nullable
                    String payment,
            @BeanParam Paging paging) {
        List<String> payments = payment == null ? List.of() : List.of(payment.split(",", -1));
        if (payments.size() > MOST_PAYMENTS) {
            throw Problem.invalid("payment_id", "must name at most " + MOST_PAYMENTS + " payments");
        }
        return outbounds
                .page(
                        database,
                        call.caller(),
                        OutboundRepository.Type.REFUND,
                        new OutboundRepository.Filter(status, waitingFor, payments),
                        paging)
                .map(page -> page.map(OutboundViews::refund));
    }

    @GET
    @Path("/{id}")
    @RequiresScope(Scope.REFUNDS_READ)
    @Operation(summary = "Read a refund")
    public Uni<RefundView> getRefund(@Context Call call, @RestPath String id) {
        return find(call, id).map(OutboundViews::refund);
    }

    @POST
    @Path("/{id}/cancel")
    @RequiresScope(Scope.REFUNDS_WRITE)
    @Operation(summary = "Cancel a refund that has not gone to the bank")
    @APIResponseSchema(value = RefundView.class, responseCode = "200")
    public Uni<Response> cancelRefund(@Context Call call, @RestPath String id) {
        return findToChange(call, id)
                .chain(known -> change(call, known, (journal, refund) -> OutboundRules.cancel(journal, refund.id())));
    }

    @POST
    @Path("/{id}/destination")
    @RequiresScope(Scope.REFUNDS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Say where a refund goes, when the statement names no account")
    @APIResponseSchema(value = RefundView.class, responseCode = "200")
    public Uni<Answer> setRefundDestination(@Context Call call, @RestPath String id, NewDestination destination) {
        return find(call, id)
                .chain(known ->
                        requester.direct(call, known, destination, refund -> Answer.ok(OutboundViews.refund(refund))));
    }

    @POST
    @Path("/{id}/destination-details")
    @RequiresScope(Scope.REFUNDS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Give the BIC or the address that a refund waits for")
    @APIResponseSchema(value = RefundView.class, responseCode = "200")
    public Uni<Response> setRefundDestinationDetails(
            @Context Call call, @RestPath String id, DestinationDetails details) {
        return findToChange(call, id).chain(known -> change(call, known, details::applyTo));
    }

    @POST
    @Path("/{id}/approve")
    @RequiresScope(Scope.REFUNDS_WRITE)
    @Operation(
            summary = "Allow a refund that needs approval",
            description =
                    "For the operator, or the owner of the own account that it leaves from. It covers the refund's present `approval_reasons`, and no reason that arises later.")
    @APIResponseSchema(value = RefundView.class, responseCode = "200")
    public Uni<Answer> approveRefund(@Context Call call, @RestPath String id) {
        return find(call, id)
                .call(known -> signatory.require(call.caller(), known))
                .chain(known -> idempotency.once(
                        call,
                        database,
                        transaction -> requester
                                .approve(transaction, call.caller(), known)
                                .map(refund -> Answer.ok(OutboundViews.refund(refund)))));
    }

    /** Money in suspense is no merchant's, so only the account's holder changes its return. */
    private Uni<Outbound> findToChange(Call call, String id) {
        return find(call, id)
                .call(known ->
                        known.terms().payment() == null ? signatory.require(call.caller(), known) : Steps.done());
    }

    private Uni<Outbound> find(Call call, String id) {
        return outbounds.getVisible(database, call.caller(), OutboundRepository.Type.REFUND, new OutboundId(id));
    }

    private Uni<Response> change(Call call, Outbound known, BiFunction<Journal, Outbound, Outbound> rule) {
        return idempotency
                .once(
                        call,
                        database,
                        transaction -> books.change(transaction, known, rule)
                                .map(refund -> Answer.ok(OutboundViews.refund(refund))))
                .map(Answer::toResponse);
    }
}
