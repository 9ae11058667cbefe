package dev.girolane.pis.connection;

import static dev.girolane.database.PanacheTransactions.PANACHE;

import dev.girolane.bank.BankCredentials;
import dev.girolane.model.Mode;
import dev.girolane.model.id.Ids;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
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
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/v1/bank-connections")
@Tag(name = "Banks")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class ConnectionResource {
    private final Connections connections;
    private final TestConnection tester;
    private final Idempotency idempotency;
    private final Clock clock;

    ConnectionResource(Connections connections, TestConnection tester, Idempotency idempotency, Clock clock) {
        this.connections = connections;
        this.tester = tester;
        this.idempotency = idempotency;
        this.clock = clock;
    }

    @POST
    @RequiresScope(Scope.BANKS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Connect a bank")
    @APIResponseSchema(value = ConnectionView.class, responseCode = "201")
    public Uni<Response> createBankConnection(@Context Call call, ConnectionRequests.NewBankConnection request) {
        Mode mode = operatorsMode(call);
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
    @Operation(summary = "List bank connections")
    public Uni<Page<ConnectionView>> listBankConnections(@Context Call call, @BeanParam Paging paging) {
        return connections.page(operatorsMode(call), paging).map(page -> page.map(ConnectionView::of));
    }

    @GET
    @Path("/{id}")
    @RequiresScope(Scope.BANKS_READ)
    @Operation(summary = "Read a bank connection")
    public Uni<ConnectionView> getBankConnection(@Context Call call, @RestPath String id) {
        return connections.get(operatorsMode(call), id).map(ConnectionView::of);
    }

    @PATCH
    @Path("/{id}")
    @RequiresScope(Scope.BANKS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Change a bank connection")
    public Uni<ConnectionView> changeBankConnection(
            @Context Call call, @RestPath String id, ConnectionRequests.BankConnectionChange request) {
        return connections
                .change(
                        operatorsMode(call),
                        id,
                        old -> new Connection(
                                id,
                                old.mode(),
                                old.bic(),
                                request.applyTo(old.settings()),
                                old.credentials(),
                                old.createdAt()))
                .map(ConnectionView::of);
    }

    @PUT
    @Path("/{id}/credentials")
    @RequiresScope(Scope.BANKS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Replace a connection's credentials and certificates")
    public Uni<ConnectionView> replaceBankCredentials(
            @Context Call call, @RestPath String id, ConnectionRequests.NewBankCredentials request) {
        Mode mode = operatorsMode(call);
        BankCredentials credentials = request.checked(clock.instant());
        return connections
                .change(
                        mode,
                        id,
                        old -> new Connection(id, mode, old.bic(), old.settings(), credentials, old.createdAt()))
                .map(ConnectionView::of);
    }

    @POST
    @Path("/{id}/test")
    @RequiresScope(Scope.BANKS_WRITE)
    @Operation(summary = "Test a bank connection")
    public Uni<TestConnection.Outcome> testBankConnection(@Context Call call, @RestPath String id) {
        return connections.get(operatorsMode(call), id).chain(tester::test);
    }

    @DELETE
    @Path("/{id}")
    @RequiresScope(Scope.BANKS_WRITE)
    @Operation(summary = "Remove a bank connection and its credentials")
    public Uni<Void> removeBankConnection(@Context Call call, @RestPath String id) {
        return connections.remove(operatorsMode(call), id);
    }

    private static Mode operatorsMode(Call call) {
        Caller caller = call.caller();
        caller.requireOperator();
        return caller.mode();
    }
}
