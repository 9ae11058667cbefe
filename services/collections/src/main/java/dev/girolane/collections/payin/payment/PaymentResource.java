package dev.girolane.collections.payin.payment;

import dev.girolane.collections.books.ledger.StatementEntries;
import dev.girolane.collections.books.payment.PaymentViews;
import dev.girolane.collections.books.payment.Timeline;
import dev.girolane.database.Database;
import dev.girolane.model.debit.DebitScheme;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.payment.PaymentView;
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

@Path("/v1/payments")
@Tag(name = "Payments")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class PaymentResource {
    private final CreatePayment creator;
    private final ReadPayment reader;
    private final PaymentViews views;
    private final Timeline timeline;
    private final FindPayments finder;
    private final StatementEntries entries;
    private final Database database;

    PaymentResource(
            CreatePayment creator,
            ReadPayment reader,
            PaymentViews views,
            Timeline timeline,
            FindPayments finder,
            StatementEntries entries,
            Database database) {
        this.creator = creator;
        this.reader = reader;
        this.views = views;
        this.timeline = timeline;
        this.finder = finder;
        this.entries = entries;
        this.database = database;
    }

    @POST
    @RequiresScope(Scope.PAYMENTS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Ask for a payment")
    @APIResponseSchema(value = PaymentView.class, responseCode = "201")
    public Uni<Answer> createPayment(@Context Call call, NewPayment request) {
        PaymentCommand command = request.toCommand(call.caller().mode());
        DebitScheme scheme = request.setUpMandate();
        return scheme == null ? creator.create(call, command) : creator.createWithMandate(call, command, scheme);
    }

    @GET
    @RequiresScope(Scope.PAYMENTS_READ)
    @Operation(summary = "List payments", description = "`created_from` is included and `created_to` is not.")
    public Uni<Page<PaymentView>> listPayments(
            @Context Call call, @BeanParam PaymentFilter filter, @BeanParam Paging paging) {
        return finder.page(call.caller(), filter, paging).map(page -> page.map(views::of));
    }

    @GET
    @Path("/{id}")
    @RequiresScope(Scope.PAYMENTS_READ)
    @Operation(summary = "Read a payment")
    public Uni<PaymentView> getPayment(@Context Call call, @RestPath String id) {
        return reader.own(call.caller(), new PaymentId(id)).map(views::of);
    }

    @GET
    @Path("/{id}/timeline")
    @RequiresScope(Scope.PAYMENTS_READ)
    @Operation(summary = "List what has happened to a payment")
    public Uni<Page<Timeline.Step>> getPaymentTimeline(@Context Call call, @RestPath String id) {
        return reader.own(call.caller(), new PaymentId(id)).chain(payment -> timeline.of(database, payment));
    }

    @GET
    @Path("/{id}/statement-entries")
    @RequiresScope(Scope.PAYMENTS_READ)
    @Operation(summary = "List the entries on the bank's statement that belong to a payment or its refunds")
    public Uni<Page<StatementEntries.Booked>> listPaymentStatementEntries(@Context Call call, @RestPath String id) {
        return reader.own(call.caller(), new PaymentId(id))
                .chain(payment -> entries.of(payment.id()))
                .map(Page::whole);
    }
}
