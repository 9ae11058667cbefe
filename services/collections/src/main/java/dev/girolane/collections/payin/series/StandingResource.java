package dev.girolane.collections.payin.series;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.core.payment.StandingReference;
import dev.girolane.database.Database;
import dev.girolane.model.id.SeriesId;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.input.Query;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.time.Clock;
import java.time.Instant;
import java.util.Currency;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/v1")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class StandingResource {
    private final StandingReferences references;
    private final CollectionAccounts accounts;
    private final Database database;
    private final Idempotency idempotency;
    private final Clock clock;

    public record NewPaymentSeries(@NotNull Currency currency) implements RequestBody {}

    public record PaymentSeries(
            SeriesId id,
            boolean sandbox,
            Currency currency,
            PaymentView.Transfer transfer,
            Instant createdAt,
            @Nullable Instant endedAt) {}

    StandingResource(
            StandingReferences references,
            CollectionAccounts accounts,
            Database database,
            Idempotency idempotency,
            Clock clock) {
        this.references = references;
        this.accounts = accounts;
        this.database = database;
        this.idempotency = idempotency;
        this.clock = clock;
    }

    @POST
    @Path("/payment-series")
    @RequiresScope(Scope.PAYMENTS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Tag(name = "Payments")
    @Operation(
            summary = "Make a reference for a standing order",
            description = "Each transfer with it pays the open payments that have its `series_id`, oldest first.")
    @APIResponseSchema(value = PaymentSeries.class, responseCode = "201")
    public Uni<Answer> createPaymentSeries(@Context Call call, NewPaymentSeries request) {
        return accounts.requireDefault(call.caller().accountId(), call.caller().mode(), request.currency())
                .chain(account -> idempotency.once(
                        call,
                        database,
                        transaction -> references
                                .add(
                                        transaction,
                                        call.caller().accountId(),
                                        account,
                                        SeriesId.next(clock.instant()),
                                        clock.instant())
                                .map(series -> Answer.created(view(series, account)))));
    }

    @GET
    @Path("/payment-series/{id}")
    @RequiresScope(Scope.PAYMENTS_READ)
    @Tag(name = "Payments")
    @Operation(summary = "Read a payment series")
    public Uni<PaymentSeries> getPaymentSeries(@Context Call call, @RestPath String id) {
        Caller caller = call.caller();
        return references
                .series(caller.accountId(), caller.mode(), new SeriesId(id))
                .map(found -> found.orElseThrow(() -> Problem.notFound("payment series")))
                .chain(series -> accounts.get(series.collectionAccount()).map(account -> view(series, account)));
    }

    @POST
    @Path("/payment-series/{id}/cancel")
    @RequiresScope(Scope.PAYMENTS_WRITE)
    @Tag(name = "Payments")
    @Operation(
            summary = "End a payment series",
            description =
                    "Its open payments can still be paid. Whatever else waits for it, or comes with its reference, goes back.")
    public Uni<PaymentSeries> cancelPaymentSeries(@Context Call call, @RestPath String id) {
        Caller caller = call.caller();
        return references
                .end(database, caller.accountId(), caller.mode(), new SeriesId(id), clock.instant())
                .chain(() -> getPaymentSeries(call, id));
    }

    @GET
    @Path("/top-up-details")
    @RequiresScope(Scope.BALANCES_READ)
    @Tag(name = "Balances")
    @Operation(summary = "Where to send a transfer that adds to the available balance")
    public Uni<PaymentView.Transfer> getTopUpDetails(
            @Context Call call, @RestQuery("currency") @Nullable Currency currency) {
        Caller caller = call.caller();
        return accounts.requireDefault(caller.mode(), Query.required("currency", currency))
                .chain(account -> references
                        .add(database, caller.accountId(), account, null, clock.instant())
                        .map(own -> transfer(own, account)));
    }

    private static PaymentSeries view(StandingReference series, CollectionAccount account) {
        return new PaymentSeries(
                requireNonNull(series.series()),
                account.sandbox(),
                series.currency(),
                transfer(series, account),
                series.createdAt(),
                series.endedAt());
    }

    private static PaymentView.Transfer transfer(StandingReference standing, CollectionAccount account) {
        return account.payee().quotingForGood(standing.reference());
    }
}
