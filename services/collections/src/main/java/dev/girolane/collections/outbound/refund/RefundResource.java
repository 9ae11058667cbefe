package dev.girolane.collections.outbound.refund;

import dev.girolane.collections.books.journal.Books;
import dev.girolane.collections.books.outbound.OutboundRepository;
import dev.girolane.collections.books.outbound.OutboundViews;
import dev.girolane.collections.core.journal.Journal;
import dev.girolane.collections.core.journal.OutboundRules;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.database.Database;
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
import java.util.function.BiFunction;
import org.eclipse.microprofile.openapi.annotations.Operation;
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
    private final Database database;
    private final RequestRefund requester;
    private final OutboundRepository outbounds;

    private final Books books;
    private final Idempotency idempotency;

    RefundResource(
            Database database,
            RequestRefund requester,
            OutboundRepository outbounds,
            Books books,
            Idempotency idempotency) {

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
    public Uni<Response> createRefund(@Context RoutingContext http, NewRefund request) {
        return requester.request(Call.of(http), request).map(Answer::toResponse);
    }

    @GET
    @RequiresScope(Scope.REFUNDS_READ)
    @Operation(summary = "List refunds", description = "The operator sees every account's.")
    public Uni<Page<RefundView>> listRefunds(
            @Context RoutingContext http,
            @RestQuery("status") @Nullable OutboundStatus status,
            @RestQuery("waiting_for") @Nullable WaitingFor waitingFor,
            @RestQuery("payment_id") @Nullable String payment,
            @BeanParam Paging paging) {
        return outbounds
                .page(
                        database,
                        Call.of(http).caller(),
                        OutboundRepository.Type.REFUND,
                        new OutboundRepository.Filter(status, waitingFor, payment),
                        paging)
                .map(page -> page.map(OutboundViews::refund));
    }

    @GET
    @Path("/{id}")
    @RequiresScope(Scope.REFUNDS_READ)
    @Operation(summary = "Read a refund")
    public Uni<RefundView> getRefund(@Context RoutingContext http, @RestPath String id) {
        return find(http, id).map(OutboundViews::refund);
    }

    @POST
    @Path("/{id}/cancel")
    @RequiresScope(Scope.REFUNDS_WRITE)
    @Operation(summary = "Cancel a refund that has not gone to the bank")
    @APIResponseSchema(value = RefundView.class, responseCode = "200")
    public Uni<Response> cancelRefund(@Context RoutingContext http, @RestPath String id) {
        return find(http, id)
                .invoke(known -> {
                    if (known.terms().payment() == null) {
                        Call.of(http).caller().requireOperator();
                    }
                })
                .chain(known -> change(http, known, (journal, refund) -> OutboundRules.cancel(journal, refund.id())));
    }

    @POST
    @Path("/{id}/destination")
    @RequiresScope(Scope.REFUNDS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Say where a refund goes, when the statement names no account")
    @APIResponseSchema(value = RefundView.class, responseCode = "200")
    public Uni<Response> setRefundDestination(
            @Context RoutingContext http, @RestPath String id, NewDestination destination) {
        return find(http, id)
                .chain(known -> requester.direct(
                        Call.of(http), known, destination, refund -> Answer.ok(OutboundViews.refund(refund))))
                .map(Answer::toResponse);
    }

    @POST
    @Path("/{id}/approve")
    @RequiresScope(Scope.REFUNDS_WRITE)
    @Operation(
            summary = "As the operator, allow a refund that needs approval",
            description = "It covers the refund's present `approval_reasons`, and no reason that arises later.")
    @APIResponseSchema(value = RefundView.class, responseCode = "200")
    public Uni<Response> approveRefund(@Context RoutingContext http, @RestPath String id) {
        Call.of(http).caller().requireOperator();
        return find(http, id)
                .chain(known -> idempotency
                        .once(
                                Call.of(http),
                                database,
                                transaction -> requester
                                        .approve(transaction, known)
                                        .map(refund -> Answer.ok(OutboundViews.refund(refund))))
                        .map(Answer::toResponse));
    }

    private Uni<Outbound> find(RoutingContext http, String id) {
        return outbounds.getVisible(
                database, Call.of(http).caller(), OutboundRepository.Type.REFUND, new OutboundId(id));
    }

    private Uni<Response> change(RoutingContext http, Outbound known, BiFunction<Journal, Outbound, Outbound> rule) {
        return idempotency
                .once(
                        Call.of(http),
                        database,
                        transaction -> books.change(transaction, known, rule)
                                .map(refund -> Answer.ok(OutboundViews.refund(refund))))
                .map(Answer::toResponse);
    }
}
