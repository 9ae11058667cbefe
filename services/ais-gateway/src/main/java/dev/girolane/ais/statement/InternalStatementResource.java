package dev.girolane.ais.statement;

import dev.girolane.database.Database;
import dev.girolane.model.Mode;
import dev.girolane.model.feed.FeedChanges;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.StatementId;
import dev.girolane.model.service.InternalScope;
import dev.girolane.model.statement.SavedMapping;
import dev.girolane.model.statement.StatementView;
import dev.girolane.model.statement.Withdrawal;
import dev.girolane.web.caller.Internal;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

/** {@code collections} has the public routes for these, since it adds what they mean for the books. */
@Path("/internal/statements")
@Internal(InternalScope.FEEDS)
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class InternalStatementResource {
    private final Database database;
    private final Imports imports;
    private final WithdrawStatement withdrawer;

    InternalStatementResource(Database database, Imports imports, WithdrawStatement withdrawer) {
        this.database = database;
        this.imports = imports;
        this.withdrawer = withdrawer;
    }

    @GET
    @Path("/{id}")
    public Uni<StatementView> getImport(
            @RestPath String id, @RestQuery("mode") Mode mode, @RestQuery @Nullable String owner) {
        return imports.get(mode, account(owner), new StatementId(id));
    }

    @POST
    @Path("/{id}/withdrawal")
    @Consumes(MediaType.APPLICATION_JSON)
    public Uni<Withdrawal> withdrawImport(@RestPath String id, Withdrawal.Request request) {
        return withdrawer.run(new StatementId(id), request);
    }

    @GET
    @Path("/previews/{id}")
    public Uni<List<FeedChanges>> getPreview(
            @RestPath String id, @RestQuery("mode") Mode mode, @RestQuery @Nullable String owner) {
        return imports.preview(mode, account(owner), id);
    }

    @GET
    @Path("/mappings/{feed}")
    public Uni<List<SavedMapping>> listMappings(@RestPath String feed) {
        return Mapping.of(database, List.of(new CollectionAccountId(feed)))
                .map(all -> all.stream().map(Mapping::saved).toList());
    }

    private static @Nullable AccountId account(@Nullable String id) {
        return id == null ? null : new AccountId(id);
    }
}
