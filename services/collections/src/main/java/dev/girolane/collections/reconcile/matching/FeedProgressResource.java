package dev.girolane.collections.reconcile.matching;

import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.bank.client.AisClient;
import dev.girolane.collections.bank.client.StatementsClient;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.statement.SavedMapping;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.problem.Problems;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;

@Path("/v1/collection-accounts/{id}/feed")
@Tag(name = "Collection accounts")
@Produces(MediaType.APPLICATION_JSON)
public class FeedProgressResource {
    private final CollectionAccounts accounts;
    private final AisClient ais;
    private final StatementsClient statements;

    public record FeedProgress(
            @Schema(description = "From the bank or from files.")
            long entriesRead,

            @Schema(description = "How many of those are in the books.")
            long entriesPosted,

            @Schema(description = "When the next reading or statement is overdue.") @Nullable
            Instant freshUntil,

            @Schema(description = "The last day of the consent, as it was asked for. A bank may end it sooner.")
            @Nullable
            LocalDate consentValidUntil,

            @Schema(description = "How its CSV files and workbooks are read when an import does not say.")
            List<SavedMapping> mappings) {}

    FeedProgressResource(
            CollectionAccounts accounts, @RestClient AisClient ais, @RestClient StatementsClient statements) {
        this.statements = statements;
        this.accounts = accounts;
        this.ais = ais;
    }

    @GET
    @RequiresScope(Scope.COLLECTION_ACCOUNTS_READ)
    @Operation(summary = "Show how far a collection account has been read and posted, and when its consent ends")
    public Uni<FeedProgress> getCollectionAccountFeed(@Context Call call, @RestPath String id) {
        Caller caller = call.caller();
        caller.requireOperator();
        // The cursor is read first, so that it is never ahead of the feed.
        return accounts.getIn(caller.mode(), new CollectionAccountId(id))
                .chain(account -> accounts.postedThrough(account.id()).chain(posted -> progress(account.id(), posted)));
    }

    private Uni<FeedProgress> progress(CollectionAccountId id, long posted) {
        return ais.feed(id)
                .chain(feed -> statements
                        .mappings(id)
                        .map(mappings -> new FeedProgress(
                                feed.lastSequence(), posted, feed.freshUntil(), feed.consentValidUntil(), mappings)))
                .onFailure(Problems::isUnknownToService)
                .recoverWithItem(new FeedProgress(posted, posted, null, null, List.of()));
    }
}
