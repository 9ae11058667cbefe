package dev.girolane.collections.reconcile.suspense;

import dev.girolane.model.id.CustomerId;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.input.Query;
import dev.girolane.web.input.RequestBody;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.util.Currency;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/v1/customers")
@Tag(name = "Customers")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class CustomerMoneyResource {
    private final ReturnCustomerCredit returner;
    private final CustomerReferences references;

    public record NewCreditRefund(@NotNull Currency currency) implements RequestBody {}

    CustomerMoneyResource(ReturnCustomerCredit returner, CustomerReferences references) {
        this.returner = returner;
        this.references = references;
    }

    @GET
    @Path("/{id}/transfer-details")
    @RequiresScope(Scope.CUSTOMERS_READ)
    @Operation(
            summary = "Where a customer sends all that it pays",
            description = "The reference stays the same for as long as the bank account does.")
    public Uni<PaymentView.Transfer> getCustomerTransferDetails(
            @Context Call call, @RestPath String id, @RestQuery("currency") @Nullable Currency currency) {
        return references.transfer(call.caller(), new CustomerId(id), Query.required("currency", currency));
    }

    @POST
    @Path("/{id}/refunds")
    @RequiresScope(Scope.REFUNDS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Send a customer's credit back",
            description =
                    "Each transfer that it came from gets a refund to its own account, 50 at most in one request.")
    @APIResponseSchema(value = ReturnCustomerCredit.CreditRefunds.class, responseCode = "201")
    public Uni<Answer> refundCustomerCredit(@Context Call call, @RestPath String id, NewCreditRefund request) {
        return returner.sendBack(call, new CustomerId(id), request.currency());
    }
}
