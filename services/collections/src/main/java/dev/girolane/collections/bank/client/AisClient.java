package dev.girolane.collections.bank.client;

import dev.girolane.model.feed.EntryPage;
import dev.girolane.model.feed.FeedView;
import dev.girolane.model.feed.NewFeed;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.web.caller.ServiceToken;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.WebApplicationException;
import org.eclipse.microprofile.faulttolerance.CircuitBreaker;
import org.eclipse.microprofile.rest.client.annotation.RegisterProvider;
import org.eclipse.microprofile.rest.client.inject.RegisterRestClient;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/internal/feeds")
@RegisterRestClient(configKey = "ais")
@RegisterProvider(ServiceToken.class)
@CircuitBreaker(delay = 1_000, skipOn = WebApplicationException.class)
public interface AisClient {
    @PUT
    @Path("/{id}")
    Uni<FeedView> open(@RestPath CollectionAccountId id, NewFeed feed);

    @GET
    @Path("/{id}/entries")
    Uni<EntryPage> entries(@RestPath CollectionAccountId id, @RestQuery long after, @RestQuery int limit);

    @GET
    @Path("/{id}")
    Uni<FeedView> feed(@RestPath CollectionAccountId id);

    @POST
    @Path("/{id}/read")
    Uni<FeedView> readNow(@RestPath CollectionAccountId id, @RestQuery @Nullable String presentAt);

    @POST
    @Path("/{id}/consent")
    Uni<FeedView> renewConsent(@RestPath CollectionAccountId id);
}
