package dev.girolane.collections.reconcile.matching;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.bank.account.Reach;
import dev.girolane.collections.bank.client.AisClient;
import dev.girolane.collections.bank.client.StatementsClient;
import dev.girolane.model.feed.BankReading;
import dev.girolane.model.feed.FeedView;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.statement.SavedMapping;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/v1/collection-accounts/{id}/feed")
@Tag(name = "Collection accounts")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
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
            List<SavedMapping> mappings,

            @Schema(description = "For an account that is read from its bank.") @Nullable
            BankReading bank) {}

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
        Reach reach = Reach.toRead(call.caller());
        // The cursor is read first, so that it is never ahead of the feed.
        return accounts.getIn(reach, new CollectionAccountId(id))
                .chain(account -> accounts.postedThrough(account.id()).chain(posted -> progress(account.id(), posted)));
    }

    @POST
    @Path("/read")
    @RequiresScope(Scope.COLLECTION_ACCOUNTS_WRITE)
    @Operation(
            summary = "Read a collection account from its bank now",
            description =
                    "The read follows the answer. It counts against the day's reads, unless a signed-in person asks for it.")
    public Uni<FeedProgress> readCollectionAccountNow(@Context Call call, @RestPath String id) {
        String presentAt = call.caller().user() == null ? null : call.clientAddress();
        return ask(call, id, account -> ais.readNow(account, presentAt))
                .chain(() -> getCollectionAccountFeed(call, id));
    }

    @POST
    @Path("/consent")
    @RequiresScope(Scope.COLLECTION_ACCOUNTS_WRITE)
    @Operation(
            summary = "Get a link on which the holder approves a new consent",
            description =
                    "The link is the account's `approval_url`. The old consent is used until the new one is approved.")
    public Uni<CollectionAccount> renewCollectionAccountConsent(@Context Call call, @RestPath String id) {
        return ask(call, id, ais::renewConsent).chain(feed -> accounts.get(feed.id()));
    }

    private Uni<FeedView> ask(Call call, String id, Function<CollectionAccountId, Uni<FeedView>> request) {
        return accounts.getVerified(Reach.toChange(call.caller()), new CollectionAccountId(id))
                .invoke(account -> {
                    if (account.feed() != CollectionAccount.Feed.BANK) {
                        throw Problem.conflict(
                                "fed_by_files",
                                "This account is not read from a bank. Import its statement as a file.");
                    }
                })
                .chain(account -> Problems.relayed(ais.open(account.id(), account.feedTerms()))
                        .onFailure(failure -> failure instanceof Problem problem && problem.status() == 422)
                        .transform(unknown -> Problem.conflict(
                                "bank_not_connected",
                                "The connection to " + account.bic() + " is disabled, removed, or lacks credentials."))
                        .chain(() -> Problems.relayed(request.apply(account.id()))))
                .call(accounts::noteFeed);
    }

    private Uni<FeedProgress> progress(CollectionAccountId id, long posted) {
        return ais.feed(id)
                .chain(feed -> statements
                        .mappings(id)
                        .map(mappings -> new FeedProgress(
                                feed.lastSequence(),
                                posted,
                                feed.freshUntil(),
                                feed.consentValidUntil(),
                                mappings,
                                feed.bank())))
                .onFailure(Problems::isUnknownToService)
                .recoverWithItem(new FeedProgress(posted, posted, null, null, List.of(), null));
    }
}
