package dev.girolane.collections.customer;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.collections.books.customer.CustomerBalances;
import dev.girolane.collections.books.customer.CustomerRepository;
import dev.girolane.collections.books.customer.CustomerRepository.Lock;
import dev.girolane.collections.books.payment.PaymentRepository;
import dev.girolane.collections.books.payment.PaymentViews;
import dev.girolane.collections.core.customer.Customer;
import dev.girolane.database.Database;
import dev.girolane.database.Failures;
import dev.girolane.database.Statement;
import dev.girolane.model.catalogue.EventType;
import dev.girolane.model.customer.CustomerView;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.input.Query;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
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
public class CustomerResource {
    private final CustomerRepository customers;
    private final FindCustomers finder;
    private final MergeCustomers merger;
    private final PaymentViews views;
    private final Database database;
    private final Idempotency idempotency;
    private final Clock clock;

    public record CustomerMerge(
            @Schema(description = "The customer that remains.") @NotNull
            CustomerId into) implements RequestBody {}

    CustomerResource(
            CustomerRepository customers,
            FindCustomers finder,
            MergeCustomers merger,
            PaymentViews views,
            Database database,
            Idempotency idempotency,
            Clock clock) {
        this.customers = customers;
        this.finder = finder;
        this.merger = merger;
        this.views = views;
        this.database = database;
        this.idempotency = idempotency;
        this.clock = clock;
    }

    @POST
    @RequiresScope(Scope.CUSTOMERS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Add a customer")
    @APIResponseSchema(value = CustomerView.class, responseCode = "201")
    public Uni<Answer> createCustomer(@Context Call call, NewCustomer request) {
        Customer fresh = Customer.create(
                call.caller().accountId(),
                call.caller().mode(),
                request.details(),
                requireNonNullElse(request.metadata(), Map.of()),
                clock.instant());
        return withOwnReference(idempotency.once(
                call,
                database,
                transaction ->
                        customers.insert(transaction, List.of(fresh)).replaceWith(Answer.created(fresh.view()))));
    }

    @GET
    @RequiresScope(Scope.CUSTOMERS_READ)
    @Operation(
            summary = "List customers",
            description =
                    "`search` takes beginnings of the words of a name, an e-mail address or a reference. `all=true` includes merged and erased customers.")
    public Uni<Page<CustomerView>> listCustomers(
            @Context Call call,
            @RestQuery @Nullable String search,
            @RestQuery @Nullable String reference,
            @RestQuery("all") @DefaultValue("false") Boolean all,
            @BeanParam Paging paging) {
        return finder.page(
                        call.caller(),
                        Query.parse("reference", reference, Function.identity(), ""),
                        requireNonNullElse(Query.text("search", search), "").strip(),
                        all,
                        paging)
                .map(page -> page.map(Customer::view));
    }

    @GET
    @Path("/{id}")
    @RequiresScope(Scope.CUSTOMERS_READ)
    @Operation(summary = "Read a customer")
    public Uni<CustomerView> getCustomer(@Context Call call, @RestPath String id) {
        return own(call, id).map(Customer::view);
    }

    @PATCH
    @Path("/{id}")
    @RequiresScope(Scope.CUSTOMERS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Change a customer",
            description =
                    "Null or an empty text removes a field. Payments that exist keep the name and the e-mail address that they have.")
    public Uni<CustomerView> changeCustomer(@Context Call call, @RestPath String id, CustomerChange change) {
        JsonNode body = call.body().orElseThrow();
        return withOwnReference(database.transaction(transaction -> customers
                .get(transaction, call.caller(), new CustomerId(id), Lock.CHANGE)
                .chain(old -> {
                    Customer changed = change.applyTo(old, body::has);
                    return customers
                            .update(
                                    transaction,
                                    EventType.CUSTOMER_UPDATED,
                                    changed.equals(old) ? List.of() : List.of(changed))
                            .replaceWith(changed.view());
                })));
    }

    @POST
    @Path("/{id}/merge")
    @RequiresScope(Scope.CUSTOMERS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Make a customer a part of another",
            description = "It answers with the one that remains, and cannot be undone.")
    @APIResponseSchema(value = CustomerView.class, responseCode = "200")
    public Uni<Answer> mergeCustomer(@Context Call call, @RestPath String id, CustomerMerge request) {
        return idempotency.once(
                call,
                database,
                transaction -> merger.merge(transaction, call.caller(), new CustomerId(id), request.into())
                        .map(survivor -> Answer.ok(survivor.view())));
    }

    @GET
    @Path("/{id}/balances")
    @RequiresScope(Scope.CUSTOMERS_READ)
    @Operation(
            summary = "What a customer owes and has in credit",
            description = "A merged customer's id gives the survivor's.")
    public Uni<Page<CustomerBalances.InCurrency>> listCustomerBalances(@Context Call call, @RestPath String id) {
        return own(call, id)
                .chain(customer -> CustomerBalances.of(database, customer.survivorId(), LocalDate.now(clock)))
                .map(Page::whole);
    }

    @GET
    @Path("/{id}/open-items")
    @RequiresScope(Scope.CUSTOMERS_READ)
    @Operation(
            summary = "List the payments that a customer still owes",
            description = "It needs the scope payments.read too. A merged customer's id gives the survivor's.")
    public Uni<Page<PaymentView>> listOpenItems(@Context Call call, @RestPath String id, @BeanParam Paging paging) {
        call.caller().requireScope(Scope.PAYMENTS_READ);
        return own(call, id)
                .chain(customer -> database.list(
                        Statement.of(
                                PaymentRepository.SELECT_FROM
                                        + " payment WHERE id = ANY (ARRAY(SELECT id FROM open_item WHERE customer_id = ? AND id < ? ORDER BY id DESC LIMIT ?)) ORDER BY id DESC",
                                customer.survivorId(),
                                paging.upperBound(),
                                paging.size() + 1),
                        PaymentRepository::read))
                .map(found -> paging.page(found).map(views::of));
    }

    private Uni<Customer> own(Call call, String id) {
        return customers.get(database, call.caller(), new CustomerId(id), Lock.NONE);
    }

    private static <T> Uni<T> withOwnReference(Uni<T> write) {
        return write.onFailure(failure -> Failures.violates(failure, CustomerRepository.REFERENCE_ONCE))
                .transform(taken -> Problem.conflict(
                        "reference_taken",
                        "Another of your customers has this reference. Choose another, or merge the two."));
    }
}
