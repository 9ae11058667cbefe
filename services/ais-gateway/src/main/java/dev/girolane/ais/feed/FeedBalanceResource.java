package dev.girolane.ais.feed;

import dev.girolane.ais.balance.Balances;
import dev.girolane.ais.balance.Diagnoses;
import dev.girolane.database.Database;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.service.InternalScope;
import dev.girolane.model.statement.Diagnosis;
import dev.girolane.model.statement.StatedBalance;
import dev.girolane.web.caller.Internal;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/internal/feeds/{id}")
@Internal(InternalScope.FEEDS)
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class FeedBalanceResource {
    private final Database database;
    private final Feeds feeds;

    FeedBalanceResource(Database database, Feeds feeds) {
        this.database = database;
        this.feeds = feeds;
    }

    @GET
    @Path("/balances")
    public Uni<List<StatedBalance>> listTypedBalances(@RestPath String id) {
        return Balances.typed(database, new CollectionAccountId(id));
    }

    @POST
    @Path("/balances")
    @Consumes(MediaType.APPLICATION_JSON)
    public Uni<StatedBalance> typeBalance(@RestPath String id, StatedBalance balance) {
        return database.transaction(transaction -> feeds.lock(transaction, new CollectionAccountId(id))
                .call(feed -> Balances.type(transaction, feed.id(), balance, feed.lastSequence()))
                .chain(feed -> feeds.reconsider(transaction, feed))
                .replaceWith(balance));
    }

    @DELETE
    @Path("/balances/{date}")
    public Uni<StatedBalance> forgetBalance(@RestPath String id, @RestPath String date) {
        return database.transaction(transaction -> feeds.lock(transaction, new CollectionAccountId(id))
                .chain(feed -> Balances.forgetTyped(transaction, feed.id(), date)
                        .map(found -> found.orElseThrow(() -> Problem.notFound("typed balance")))
                        .call(() -> feeds.reconsider(transaction, feed))));
    }

    @GET
    @Path("/diagnosis")
    public Uni<Diagnosis> diagnose(@RestPath String id) {
        return feeds.get(new CollectionAccountId(id))
                .chain(feed -> Diagnoses.of(database, feed.id(), feed.request(), feed.balance()));
    }
}
