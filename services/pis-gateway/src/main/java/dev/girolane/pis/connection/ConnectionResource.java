package dev.girolane.pis.connection;

import static dev.girolane.database.PanacheTransactions.PANACHE;

import dev.girolane.bank.BankCredentials;
import dev.girolane.database.Steps;
import dev.girolane.model.Mode;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.id.BankConnectionId;
import dev.girolane.model.id.Ids;
import dev.girolane.pis.ebics.EbicsConnections;
import dev.girolane.pis.ebics.ManageEbics;
import dev.girolane.pis.exchange.ExchangeLog;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.input.OptionalBody;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.Instant;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/v1/bank-connections")
@Tag(name = "Banks")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class ConnectionResource {
    private final Connections connections;
    private final TestConnection tester;
    private final ExchangeLog log;
    private final Idempotency idempotency;
    private final EbicsConnections ebicsConnections;
    private final ManageEbics ebics;
    private final Clock clock;

    ConnectionResource(
            Connections connections,
            TestConnection tester,
            ExchangeLog log,
            Idempotency idempotency,
            EbicsConnections ebicsConnections,
            ManageEbics ebics,
            Clock clock) {
        this.ebicsConnections = ebicsConnections;
        this.ebics = ebics;
        this.connections = connections;
        this.tester = tester;
        this.log = log;
        this.idempotency = idempotency;
        this.clock = clock;
    }

    @POST
    @RequiresScope(Scope.BANKS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Connect a bank",
            description =
                    "A merchant or reseller can connect its own bank with the profile `ebics`. The other profiles are the operator's.")
    @APIResponseSchema(value = ConnectionView.class, responseCode = "201")
    public Uni<Response> createBankConnection(@Context Call call, ConnectionRequests.NewBankConnection request) {
        if (request.isEbics()) {
            return Steps.outcomeOf(() -> ebics.describe(
                            call.caller(),
                            request.bic(),
                            request.name(),
                            request.url(),
                            request.readIntervalSeconds(),
                            request.contract()))
                    .chain(described -> idempotency.once(
                            call,
                            PANACHE,
                            transaction -> described
                                    .call(one -> ebics.add(transaction, one))
                                    .map(one -> Answer.created(ConnectionView.of(one)))))
                    .map(Answer::toResponse);
        }
        Mode mode = call.operator().mode();
        Instant now = clock.instant();
        Connection connection = new Connection(
                Ids.next("bnk", now),
                mode,
                request.bic(),
                request.settings(),
                request.credentials() == null
                        ? BankCredentials.NONE
                        : request.credentials().checked(now),
                now);
        return idempotency
                .once(
                        call,
                        PANACHE,
                        transaction ->
                                connections.add(connection).replaceWith(Answer.created(ConnectionView.of(connection))))
                .map(Answer::toResponse)
                .call(connections::reload);
    }

    @GET
    @RequiresScope(Scope.BANKS_READ)
    @Operation(summary = "List bank connections", description = "Those with the profile `ebics` come first.")
    public Uni<Page<ConnectionView>> listBankConnections(@Context Call call, @BeanParam Paging paging) {
        Caller caller = call.caller();
        return ebicsConnections
                .page(caller, paging)
                .map(page -> page.map(ConnectionView::of))
                .chain(first -> first.hasMore() || caller.ownType() != AccountType.OPERATOR
                        ? Steps.just(first)
                        : connections.page(caller.mode(), paging).map(rest -> {
                            Page<ConnectionView> both = paging.page(Stream.concat(
                                            first.data().stream(),
                                            rest.data().stream().map(ConnectionView::of))
                                    .toList());
                            return new Page<>(both.data(), both.hasMore() || rest.hasMore());
                        }));
    }

    @GET
    @Path("/{id}")
    @RequiresScope(Scope.BANKS_READ)
    @Operation(summary = "Read a bank connection")
    public Uni<ConnectionView> getBankConnection(@Context Call call, @RestPath String id) {
        return BankConnectionId.fits(id)
                ? ebicsConnections.own(call.caller(), id).map(ConnectionView::of)
                : connections.get(call.operator().mode(), id).map(ConnectionView::of);
    }

    @PATCH
    @Path("/{id}")
    @RequiresScope(Scope.BANKS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Change a bank connection")
    public Uni<ConnectionView> changeBankConnection(
            @Context Call call, @RestPath String id, ConnectionRequests.BankConnectionChange request) {
        if (BankConnectionId.fits(id)) {
            return ebics.change(call.caller(), id, request.ofEbics(), request.ebics())
                    .map(ConnectionView::of);
        }
        return connections
                .change(
                        call.operator().mode(),
                        id,
                        old -> old.with(request.applyTo(
                                        old.settings(),
                                        call.body().orElseThrow().path("overrides")))
                                .untestedUnlessLike(old))
                .map(ConnectionView::of);
    }

    @PUT
    @Path("/{id}/credentials")
    @RequiresScope(Scope.BANKS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Replace a connection's credentials and certificates")
    public Uni<ConnectionView> replaceBankCredentials(
            @Context Call call, @RestPath String id, ConnectionRequests.NewBankCredentials request) {
        Mode mode = call.operator().mode();
        BankCredentials credentials = request.checked(clock.instant());
        return connections
                .change(mode, id, old -> old.with(credentials).untestedUnlessLike(old))
                .map(ConnectionView::of);
    }

    @PATCH
    @Path("/{id}/credentials")
    @RequiresScope(Scope.BANKS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Change some of a connection's credentials",
            description = "What is left out stays. An empty text takes a credential away.")
    public Uni<ConnectionView> changeBankCredentials(
            @Context Call call, @RestPath String id, ConnectionRequests.NewBankCredentials request) {
        return connections
                .change(
                        call.operator().mode(),
                        id,
                        old -> old.with(request.over(old.credentials()).checked(clock.instant()))
                                .untestedUnlessLike(old))
                .map(ConnectionView::of);
    }

    @POST
    @Path("/{id}/test")
    @RequiresScope(Scope.BANKS_WRITE)
    @Operation(
            summary = "Test a bank connection",
            description =
                    "It starts a payment of one cent that nobody is asked to sign, and cancels it. A bank that fails is not offered to payers. An EBICS connection only reads its accounts and permissions again.")
    @RequestBody(
            required = false,
            content =
                    @Content(
                            mediaType = MediaType.APPLICATION_JSON,
                            schema = @Schema(implementation = TestConnection.Payer.class)))
    public Uni<ConnectionTest> testBankConnection(@Context Call call, @RestPath String id, @Nullable String body) {
        if (BankConnectionId.fits(id)) {
            return ebics.readPermissions(call.caller(), id)
                    .map(connection -> TestEbics.of(connection, clock.instant()))
                    .onFailure(failure -> failure instanceof Problem problem && problem.status() == 422)
                    .recoverWithItem(failure -> TestEbics.failed((Problem) failure, clock.instant()));
        }
        Mode mode = call.operator().mode();
        TestConnection.Payer payer = OptionalBody.read(
                        body, TestConnection.Payer.class, "a valid debtor_iban and a psu_id")
                .orElse(new TestConnection.Payer(null, null));
        return connections
                .get(mode, id)
                .chain(connection -> tester.test(connection, call.caller().ownId(), payer))
                .call(test -> connections.change(
                        mode,
                        id,
                        old -> old.with(SettingsBuilder.from(old.settings())
                                .lastTest(test)
                                .build())));
    }

    @GET
    @Path("/{id}/exchanges")
    @RequiresScope(Scope.BANKS_READ)
    @Operation(summary = "List the last week's requests to a connected bank, with its explanations")
    public Uni<Page<ExchangeLog.ExchangeView>> listBankExchanges(
            @Context Call call, @RestPath String id, @RestQuery @Nullable Boolean failed, @BeanParam Paging paging) {
        boolean failedOnly = Boolean.TRUE.equals(failed);
        return BankConnectionId.fits(id)
                ? ebicsConnections.own(call.caller(), id).chain(() -> log.ofConnection(id, failedOnly, paging))
                : connections
                        .get(call.operator().mode(), id)
                        .chain(connection -> log.ofBanks(
                                connection.mode(),
                                Stream.concat(Stream.of(connection.bic()), connection.bics().stream())
                                        .distinct()
                                        .toList(),
                                connection.createdAt(),
                                failedOnly,
                                paging));
    }

    @DELETE
    @Path("/{id}")
    @RequiresScope(Scope.BANKS_WRITE)
    @Operation(summary = "Remove a bank connection and its credentials")
    public Uni<Void> removeBankConnection(
            @Context Call call,
            @RestPath String id,
            @Parameter(description = "For EBICS: also if statements were downloaded and never imported.")
                    @RestQuery("discard_files")
                    @DefaultValue("false")
                    Boolean discardFiles) {
        return BankConnectionId.fits(id)
                ? ebics.remove(call.caller(), id, discardFiles)
                : connections.remove(call.operator().mode(), id);
    }
}
