package dev.girolane.collections.report;

import dev.girolane.collections.books.ledger.LedgerEntries;
import dev.girolane.database.Statement;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/ledger-entries")
@Tag(name = "Reports")
@Produces({MediaType.APPLICATION_JSON, Csv.TYPE})
public class LedgerEntryResource {
    private static final int MOST_IN_A_FILE = 50_000;

    private final LedgerEntries entries;

    public record LedgerEntryPage(List<LedgerEntries.View> data, boolean hasMore) {}

    LedgerEntryResource(LedgerEntries entries) {
        this.entries = entries;
    }

    @GET
    @RequiresScope(Scope.LEDGER_READ)
    @Operation(
            summary = "List the entries of the account's balances",
            description = "The operator sees the whole ledger. `from` is included and `to` is not. CSV has no pages.")
    @APIResponseSchema(value = LedgerEntryPage.class, responseCode = "200")
    public Uni<Response> listLedgerEntries(
            @Context RoutingContext http,
            @RestQuery("currency") @Nullable Currency currency,
            @RestQuery("ledger_account") @Nullable LedgerAccount account,
            @RestQuery("payment_id") @Nullable String payment,
            @RestQuery("from") @Nullable Instant from,
            @RestQuery("to") @Nullable Instant to,
            @BeanParam Paging paging) {
        Caller caller = Call.of(http).caller();
        Statement condition = Statement.of("entry.mode = ?", caller.mode())
                .plusIfGiven("AND owner = ?", caller.accountType() == AccountType.OPERATOR ? null : caller.accountId())
                .plusIfGiven("AND entry.currency = ?", currency)
                .plusIfGiven("AND account = ?", account)
                .plusIfGiven("AND payment_id = ?", payment)
                .plusIfGiven("AND entry.posted_at >= ?", from)
                .plusIfGiven("AND entry.posted_at < ?", to);
        Uni<Page<LedgerEntries.View>> found = !Csv.isWanted(http)
                ? entries.page(condition, paging)
                : entries.list(condition, MOST_IN_A_FILE + 1).map(all -> {
                    if (all.size() > MOST_IN_A_FILE) {
                        throw Problem.invalid(
                                "from",
                                "must be later, or to earlier: a file holds " + MOST_IN_A_FILE + " entries at most");
                    }
                    return Page.whole(all);
                });
        return found.map(page -> Csv.answer(
                http, new LedgerEntryPage(page.data(), page.hasMore()), LedgerEntries.View.class, page.data()));
    }
}
