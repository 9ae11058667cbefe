package dev.girolane.collections.customer;

import dev.girolane.collections.report.Csv;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.input.Query;
import dev.girolane.web.paging.Paging;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.Currency;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/reports/ageing")
@Tag(name = "Reports")
@Produces({MediaType.APPLICATION_JSON, Csv.TYPE})
public class AgeingResource {
    private static final int CSV_LINES_AT_ONCE = 2_000;

    private final Ageing ageing;

    AgeingResource(Ageing ageing) {
        this.ageing = ageing;
    }

    @GET
    @RequiresScope(Scope.REPORTS_READ)
    @Operation(
            summary = "What each customer owes, by the days since it fell due",
            description = "It needs the scope customers.read too. CSV has all pages.")
    @APIResponseSchema(value = Ageing.Report.class, responseCode = "200")
    public Response getAgeingReport(
            @Context RoutingContext http,
            @RestQuery("currency") @Nullable Currency currency,
            @BeanParam Paging paging) {
        Caller caller = Call.of(http).caller();
        caller.requireScope(Scope.CUSTOMERS_READ);
        Currency chosen = Query.required("currency", currency);
        String first = paging.upperBound();
        return Csv.isWanted(http)
                ? Csv.stream(
                        Ageing.AgeingLine.class,
                        last -> ageing.lines(
                                        caller,
                                        chosen,
                                        last == null ? first : last.customerId().value(),
                                        CSV_LINES_AT_ONCE)
                                .await()
                                .indefinitely())
                : Response.ok(ageing.page(caller, chosen, paging).await().indefinitely(), MediaType.APPLICATION_JSON)
                        .build();
    }
}
