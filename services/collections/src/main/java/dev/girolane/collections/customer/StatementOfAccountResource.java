package dev.girolane.collections.customer;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.books.customer.CustomerRepository;
import dev.girolane.collections.books.customer.CustomerRepository.Lock;
import dev.girolane.collections.report.Csv;
import dev.girolane.database.Database;
import dev.girolane.model.id.CustomerId;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.input.Query;
import dev.girolane.web.problem.Problem;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.LocalDate;
import java.util.Currency;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/customers/{id}/statement")
@Tag(name = "Customers")
@Produces({MediaType.APPLICATION_JSON, Csv.TYPE})
public class StatementOfAccountResource {
    private static final LocalDate LAST_DAY = LocalDate.of(9999, 12, 31);

    private final CustomerRepository customers;
    private final StatementOfAccount statements;
    private final Database database;

    StatementOfAccountResource(CustomerRepository customers, StatementOfAccount statements, Database database) {
        this.customers = customers;
        this.statements = statements;
        this.database = database;
    }

    @GET
    @RequiresScope(Scope.CUSTOMERS_READ)
    @Operation(
            summary = "A customer's statement of account, oldest line first",
            description =
                    "Both days are included, and by default all are. JSON has 2,000 lines at a time, and CSV has all. A merged customer's id gives the survivor's.")
    @APIResponseSchema(value = StatementOfAccount.Report.class, responseCode = "200")
    public Response getCustomerStatement(
            @Context RoutingContext http,
            @RestPath String id,
            @RestQuery("currency") @Nullable Currency currency,
            @RestQuery("from") @Nullable LocalDate from,
            @RestQuery("to") @Nullable LocalDate to,
            @RestQuery @Nullable String offset) {
        CustomerId customer = customers
                .get(database, Call.of(http).caller(), new CustomerId(id), Lock.NONE)
                .await()
                .indefinitely()
                .survivorId();
        StatementOfAccount.Period period = new StatementOfAccount.Period(
                Query.required("currency", currency),
                requireNonNullElse(from, LocalDate.EPOCH),
                requireNonNullElse(to, LAST_DAY));
        if (period.from().isAfter(period.to())) {
            throw Problem.invalid("from", "must not be after to");
        }
        AtomicInteger next = new AtomicInteger(Query.integer("offset", offset, 0, 100_000_000, 0));
        Supplier<StatementOfAccount.Report> page = () -> statements
                .of(customer, period, next.getAndAdd(StatementOfAccount.LINES_A_PAGE))
                .await()
                .indefinitely();
        return Csv.isWanted(http)
                ? Csv.stream(StatementOfAccount.Line.class, last -> page.get().data())
                : Response.ok(page.get(), MediaType.APPLICATION_JSON).build();
    }
}
