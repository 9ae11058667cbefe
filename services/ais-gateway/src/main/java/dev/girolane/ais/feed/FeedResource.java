package dev.girolane.ais.feed;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.feed.EntryPage;
import dev.girolane.model.feed.FeedView;
import dev.girolane.model.feed.NewFeed;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.service.InternalScope;
import dev.girolane.web.caller.Internal;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/internal/feeds/{id}")
@Internal(InternalScope.FEEDS)
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class FeedResource {
    private static final int PAGE = 1_000;

    private final ReadFeed reader;
    private final Feeds feeds;
    private final FeedConsents consents;

    FeedResource(ReadFeed reader, Feeds feeds, FeedConsents consents) {
        this.reader = reader;
        this.feeds = feeds;
        this.consents = consents;
    }

    @POST
    @Path("/read")
    public Uni<FeedView> readFeedNow(@RestPath String id, @RestQuery @Nullable String presentAt) {
        return reader.readNow(new CollectionAccountId(id), presentAt).map(reader::view);
    }

    @POST
    @Path("/consent")
    public Uni<FeedView> renewFeedConsent(@RestPath String id) {
        return feeds.get(new CollectionAccountId(id)).call(consents::offer).chain(() -> getFeed(id));
    }

    @PUT
    @Consumes(MediaType.APPLICATION_JSON)
    public Uni<FeedView> openFeed(@RestPath String id, NewFeed request) {
        return reader.open(new CollectionAccountId(id), request).map(reader::view);
    }

    @GET
    public Uni<FeedView> getFeed(@RestPath String id) {
        return feeds.get(new CollectionAccountId(id)).map(reader::view);
    }

    @GET
    @Path("/entries")
    public Uni<EntryPage> listEntries(@RestPath String id, @RestQuery long after, @RestQuery @Nullable Integer limit) {
        return getFeed(id)
                .chain(feed -> feeds.entriesAfter(feed.id(), after, Math.min(PAGE, requireNonNullElse(limit, PAGE)))
                        .map(entries -> new EntryPage(feed, entries)));
    }
}
