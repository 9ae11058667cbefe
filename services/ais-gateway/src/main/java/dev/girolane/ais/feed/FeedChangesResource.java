package dev.girolane.ais.feed;

import dev.girolane.database.ChangeWatch;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.model.service.Changes;
import dev.girolane.model.service.InternalScope;
import dev.girolane.web.caller.Internal;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.time.Instant;
import org.jboss.resteasy.reactive.RestQuery;

@Path("/internal/feed-changes")
@Internal(InternalScope.FEEDS)
@Produces(MediaType.APPLICATION_JSON)
public class FeedChangesResource {
    private final Database database;

    FeedChangesResource(Database database) {
        this.database = database;
    }

    @GET
    public Uni<Changes> listFeedChanges(@RestQuery Instant since) {
        return ChangeWatch.answer(
                database, Statement.of("SELECT id, changed_at FROM feed WHERE changed_at > ?", since));
    }
}
