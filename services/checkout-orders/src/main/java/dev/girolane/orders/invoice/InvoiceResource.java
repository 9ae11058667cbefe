package dev.girolane.orders.invoice;

import dev.girolane.database.Database;
import dev.girolane.model.order.PartnerInvoiceView;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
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

@Path("/")
@Tag(name = "Partner orders")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class InvoiceResource {
    private final Invoices invoices;
    private final CloseMonths closer;
    private final Database database;
    private final Idempotency idempotency;

    public record NewInvoices(List<PartnerInvoiceView> data) {}

    InvoiceResource(Invoices invoices, CloseMonths closer, Database database, Idempotency idempotency) {
        this.invoices = invoices;
        this.closer = closer;
        this.database = database;
        this.idempotency = idempotency;
    }

    @GET
    @Path("/v1/partner-invoices")
    @RequiresScope(Scope.ORDERS_READ)
    @Operation(summary = "List a reseller's monthly invoices", description = "The operator gets every reseller's.")
    public Uni<Page<PartnerInvoiceView>> listPartnerInvoices(
            @Context Call call,
            @RestQuery("status") PartnerInvoiceView.@Nullable Status status,
            @BeanParam Paging paging) {
        return invoices.page(database, call.caller(), status, paging);
    }

    @GET
    @Path("/v1/partner-invoices/{id}")
    @RequiresScope(Scope.ORDERS_READ)
    @Operation(summary = "Read an invoice")
    public Uni<PartnerInvoiceView> getPartnerInvoice(@Context Call call, @RestPath String id) {
        return invoices.get(database, call.caller(), id);
    }

    @GET
    @Path("/v1/partner-invoices/{id}/lines")
    @RequiresScope(Scope.ORDERS_READ)
    @Operation(summary = "List the sign-ups and cancellations on an invoice")
    public Uni<Page<PostPay>> listPartnerInvoiceLines(
            @Context Call call, @RestPath String id, @BeanParam Paging paging) {
        return getPartnerInvoice(call, id).chain(invoice -> PostPay.ofInvoice(database, invoice.id(), paging));
    }

    @POST
    @Path("/v1/partner-invoices/{id}/settle")
    @RequiresScope(Scope.ORDERS_WRITE)
    @Operation(
            summary = "Say that an invoice was settled outside Girolane",
            description = "For the operator. No money moves.")
    @APIResponseSchema(value = PartnerInvoiceView.class, responseCode = "200")
    public Uni<Answer> settlePartnerInvoice(@Context Call call, @RestPath String id) {
        call.caller().requireOperator();
        return idempotency.once(
                call,
                database,
                transaction -> invoices.settle(transaction, call, id).map(Answer::ok));
    }

    @POST
    @Path("/v1/sandbox/partner-invoices")
    @RequiresScope(Scope.SANDBOX_WRITE)
    @Tag(name = "Sandbox")
    @Operation(summary = "Invoice a reseller's sign-ups now, without waiting for the month to end")
    @APIResponseSchema(value = NewInvoices.class, responseCode = "200")
    public Uni<Answer> closePartnerMonth(@Context Call call) {
        call.caller().requireSandbox();
        return idempotency.once(
                call,
                database,
                transaction ->
                        closer.closeNow(transaction, call.caller()).map(made -> Answer.ok(new NewInvoices(made))));
    }
}
