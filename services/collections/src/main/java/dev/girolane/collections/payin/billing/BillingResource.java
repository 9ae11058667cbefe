package dev.girolane.collections.payin.billing;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.books.customer.CustomerRepository;
import dev.girolane.collections.core.customer.Customer;
import dev.girolane.collections.core.payment.StandingReference;
import dev.girolane.collections.payin.series.StandingReferences;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.SeriesId;
import dev.girolane.model.schedule.Billing;
import dev.girolane.model.service.InternalScope;
import dev.girolane.web.caller.Internal;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Clock;
import java.util.Set;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/internal/billing")
@Internal(InternalScope.BILLING)
@Consumes(MediaType.APPLICATION_JSON)
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class BillingResource {
    private final BillPayments biller;
    private final CollectionAccounts accounts;
    private final CustomerRepository customers;
    private final StandingReferences references;
    private final Database database;
    private final Clock clock;

    BillingResource(
            BillPayments biller,
            CollectionAccounts accounts,
            CustomerRepository customers,
            StandingReferences references,
            Database database,
            Clock clock) {
        this.biller = biller;
        this.accounts = accounts;
        this.customers = customers;
        this.references = references;
        this.database = database;
        this.clock = clock;
    }

    @POST
    @Path("/setups")
    @Operation(hidden = true)
    public Uni<Billing.Readiness> setUpBilling(Billing.Setup setup) {
        return biller.payingReseller(setup.hasReseller() ? Set.of(setup.account()) : Set.of())
                .chain(barred -> barred.isEmpty() ? setUp(setup) : Steps.just(new Billing.Readiness(false, null, true)))
                .chain(readiness -> withCustomer(setup, readiness));
    }

    @POST
    @Path("/payments")
    @Operation(hidden = true)
    public Uni<Billing.Payments> billPayments(Billing.PaymentRequests request) {
        return biller.bill(request.orders()).map(Billing.Payments::new);
    }

    @POST
    @Path("/ended-series")
    @Operation(hidden = true)
    public Uni<Void> endSeries(Billing.EndedSeries ended) {
        return references
                .end(database, ended.account(), ended.mode(), ended.series(), clock.instant())
                .replaceWithVoid();
    }

    private Uni<Billing.Readiness> setUp(Billing.Setup setup) {
        SeriesId series = setup.series();
        return accounts.requireDefault(setup.account(), setup.mode(), setup.currency())
                .chain(account -> series == null
                        ? Steps.just(new Billing.Readiness(true, null, false))
                        : references
                                .series(setup.account(), setup.mode(), series)
                                .chain(known -> known.map(Steps::just).orElseGet(() -> addSeries(setup, account)))
                                .chain(this::readiness))
                .onFailure(BillPayments::lacksAccount)
                .recoverWithItem(new Billing.Readiness(false, null, false));
    }

    private Uni<Billing.Readiness> withCustomer(Billing.Setup setup, Billing.Readiness readiness) {
        CustomerId named = setup.customer();
        return named == null
                ? Steps.just(readiness)
                : customers
                        .survivor(database, setup.account(), setup.mode(), named, CustomerRepository.Lock.NONE)
                        .map(found -> readiness.with(found.map(Customer::view).orElse(null)));
    }

    private Uni<StandingReference> addSeries(Billing.Setup setup, CollectionAccount account) {
        return references.add(database, setup.account(), account, setup.series(), clock.instant());
    }

    private Uni<Billing.Readiness> readiness(StandingReference series) {
        return accounts.get(series.collectionAccount())
                .map(account -> new Billing.Readiness(true, account.payee().quotingForGood(series.reference()), false));
    }
}
