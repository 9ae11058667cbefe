package dev.girolane.collections.bank.client;

import dev.girolane.model.feed.FeedChanges;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.StatementId;
import dev.girolane.model.statement.Diagnosis;
import dev.girolane.model.statement.SavedMapping;
import dev.girolane.model.statement.StatedBalance;
import dev.girolane.model.statement.StatementView;
import dev.girolane.model.statement.Withdrawal;
import dev.girolane.web.caller.ServiceToken;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.WebApplicationException;
import java.util.List;
import org.eclipse.microprofile.faulttolerance.CircuitBreaker;
import org.eclipse.microprofile.rest.client.annotation.RegisterProvider;
import org.eclipse.microprofile.rest.client.inject.RegisterRestClient;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Corrections of what {@code ais-gateway} keeps. Withdrawing a large file takes long, so this client has a time-out of its own. */
@Path("/internal")
@RegisterRestClient(configKey = "statements")
@RegisterProvider(ServiceToken.class)
@CircuitBreaker(delay = 1_000, skipOn = WebApplicationException.class)
public interface StatementsClient {
    @GET
    @Path("/statements/{id}")
    Uni<StatementView> statement(
            @RestPath StatementId id, @RestQuery String mode, @RestQuery @Nullable AccountId owner);

    @POST
    @Path("/statements/{id}/withdrawal")
    Uni<Withdrawal> withdraw(@RestPath StatementId id, Withdrawal.Request request);

    @GET
    @Path("/statements/previews/{id}")
    Uni<List<FeedChanges>> preview(@RestPath String id, @RestQuery String mode, @RestQuery @Nullable AccountId owner);

    @GET
    @Path("/feeds/{id}/balances")
    Uni<List<StatedBalance>> balances(@RestPath CollectionAccountId id);

    @POST
    @Path("/feeds/{id}/balances")
    Uni<StatedBalance> state(@RestPath CollectionAccountId id, StatedBalance balance);

    @DELETE
    @Path("/feeds/{id}/balances/{date}")
    Uni<StatedBalance> forget(@RestPath CollectionAccountId id, @RestPath String date);

    @GET
    @Path("/feeds/{id}/diagnosis")
    Uni<Diagnosis> diagnose(@RestPath CollectionAccountId id);

    @GET
    @Path("/statements/mappings/{id}")
    Uni<List<SavedMapping>> mappings(@RestPath CollectionAccountId id);
}
