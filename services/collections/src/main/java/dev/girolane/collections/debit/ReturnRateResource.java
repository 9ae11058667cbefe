package dev.girolane.collections.debit;

import dev.girolane.model.account.AccountType;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.paging.Page;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

@Path("/v1/reports/debit-returns")
@Tag(name = "Direct debits")
@Produces(MediaType.APPLICATION_JSON)
public class ReturnRateResource {
    private final ReturnRates rates;

    ReturnRateResource(ReturnRates rates) {
        this.rates = rates;
    }

    @GET
    @RequiresScope(Scope.REPORTS_READ)
    @Operation(
            summary = "Show how many direct debits came back in the last 90 days",
            description =
                    "A merchant gets its own. The operator gets each merchant that collects into its accounts, the highest first and at most 1000.")
    public Uni<Page<ReturnRates.Rate>> getDebitReturnRates(@Context Call call) {
        Caller caller = call.caller();
        return (caller.accountType() == AccountType.OPERATOR
                        ? rates.onOperatorsAccounts(caller.mode())
                        : rates.of(caller.accountId(), caller.mode()))
                .map(Page::whole);
    }
}
