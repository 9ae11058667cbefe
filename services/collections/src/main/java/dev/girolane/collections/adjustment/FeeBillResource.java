package dev.girolane.collections.adjustment;

import dev.girolane.database.Database;
import dev.girolane.model.ledger.FeeBillView;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.time.Clock;
import java.util.Currency;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/v1/fee-bills")
@Tag(name = "Balances")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class FeeBillResource {
    private final Database database;
    private final FeeBills bills;
    private final BillFees biller;
    private final Idempotency idempotency;
    private final Clock clock;

    public record NewFeeBill(@NotNull Currency currency) implements RequestBody {}

    FeeBillResource(Database database, FeeBills bills, BillFees biller, Idempotency idempotency, Clock clock) {
        this.database = database;
        this.bills = bills;
        this.biller = biller;
        this.idempotency = idempotency;
        this.clock = clock;
    }

    @GET
    @RequiresScope(Scope.BALANCES_READ)
    @Operation(
            summary = "List the bills for fees on payments into own accounts",
            description = "The operator sees every account's.")
    public Uni<Page<FeeBillView>> listFeeBills(@Context Call call, @BeanParam Paging paging) {
        return bills.page(database, call.caller(), paging);
    }

    @POST
    @RequiresScope(Scope.PAYOUTS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Have the fees that are owed billed now, and not at the end of the month")
    @APIResponseSchema(value = FeeBillView.class, responseCode = "201")
    public Uni<Answer> createFeeBill(@Context Call call, NewFeeBill request) {
        Caller caller = call.caller();
        caller.requireInCharge("fee bills");
        FeeBills.Payer payer = new FeeBills.Payer(caller.accountId(), caller.mode(), request.currency());
        return idempotency.once(
                call,
                database,
                transaction -> biller.bill(transaction, payer, clock.instant().plusMillis(1))
                        .map(bill -> Answer.created(bill.view())));
    }
}
