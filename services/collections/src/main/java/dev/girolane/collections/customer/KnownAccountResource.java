package dev.girolane.collections.customer;

import dev.girolane.collections.books.customer.CustomerRepository;
import dev.girolane.collections.books.customer.CustomerRepository.Lock;
import dev.girolane.collections.core.customer.Customer;
import dev.girolane.database.Database;
import dev.girolane.model.id.CustomerId;
import dev.girolane.money.Iban;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.input.Query;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.paging.Page;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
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
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/v1/customers/{id}/known-accounts")
@Tag(name = "Customers")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class KnownAccountResource {
    private final CustomerRepository customers;
    private final Database database;
    private final Idempotency idempotency;

    public record NewKnownAccount(@NotNull Iban iban) implements RequestBody {
        @Override
        public String toString() {
            return "NewKnownAccount[hidden]";
        }
    }

    KnownAccountResource(CustomerRepository customers, Database database, Idempotency idempotency) {
        this.customers = customers;
        this.database = database;
        this.idempotency = idempotency;
    }

    @GET
    @RequiresScope(Scope.CUSTOMERS_READ)
    @Operation(summary = "List the bank accounts from which a customer is known to pay")
    public Uni<Page<KnownAccountRows.Known>> listKnownAccounts(@Context Call call, @RestPath String id) {
        return customers
                .get(database, call.caller(), new CustomerId(id), Lock.NONE)
                .chain(customer -> KnownAccountRows.of(database, customer.survivorId(), null))
                .map(Page::whole);
    }

    @POST
    @RequiresScope(Scope.CUSTOMERS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "State that a customer pays from a bank account")
    @APIResponseSchema(value = KnownAccountRows.Known.class, responseCode = "201")
    public Uni<Answer> addKnownAccount(@Context Call call, @RestPath String id, NewKnownAccount request) {
        return idempotency.once(
                call,
                database,
                transaction -> customers
                        .get(transaction, call.caller(), new CustomerId(id), Lock.KEEP)
                        .map(Customer::requireCurrent)
                        .call(customer -> KnownAccountRows.state(
                                transaction, List.of(new KnownAccountRows.Stated(customer, request.iban()))))
                        .chain(customer -> KnownAccountRows.of(transaction, customer.id(), request.iban()))
                        .map(known -> Answer.created(known.get(0))));
    }

    @DELETE
    @Path("/{iban}")
    @RequiresScope(Scope.CUSTOMERS_WRITE)
    @Operation(
            summary = "Forget that a customer pays from a bank account",
            description = "Its next match teaches it again.")
    public Uni<KnownAccountRows.Known> deleteKnownAccount(
            @Context Call call, @RestPath String id, @RestPath String iban) {
        return database.transaction(transaction -> customers
                .get(transaction, call.caller(), new CustomerId(id), Lock.KEEP)
                .chain(customer -> {
                    Iban account = Query.required("iban", Query.parse("iban", iban, Iban::new, "must be an IBAN"));
                    return KnownAccountRows.of(transaction, customer.id(), account)
                            .map(known ->
                                    known.stream().findFirst().orElseThrow(() -> Problem.notFound("known account")))
                            .call(() -> KnownAccountRows.forget(transaction, customer.id(), account));
                }));
    }
}
