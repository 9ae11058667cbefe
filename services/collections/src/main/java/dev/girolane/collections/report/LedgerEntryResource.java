package dev.girolane.collections.report;

import dev.girolane.collections.books.ledger.LedgerEntries;
import dev.girolane.database.Statement;
import dev.girolane.model.Mode;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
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

/** Its route blocks, so that writing a large file takes a worker's time and not the event loop's. */
@Path("/v1/ledger-entries")
@Tag(name = "Reports")
@Produces({MediaType.APPLICATION_JSON, Csv.TYPE})
public class LedgerEntryResource {
    private static final int MOST_IN_A_FILE = 50_000;

    /** A file is read and written in pieces, so that it takes little memory and holds no connection while its reader is slow. */
    private static final int IN_A_PIECE = 500;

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
    public Response listLedgerEntries(
            @Context RoutingContext http,
            @RestQuery("currency") @Nullable Currency currency,
            @RestQuery("ledger_account") @Nullable LedgerAccount account,
            @RestQuery("payment_id") @Nullable String payment,
            @RestQuery("from") @Nullable Instant from,
            @RestQuery("to") @Nullable Instant to,
            @BeanParam Paging paging) {
        Caller caller = Call.of(http).caller();
        AccountId owner = caller.accountType() == AccountType.OPERATOR ? null : caller.accountId();
        LedgerEntries.Selection scoped = scoped(caller.mode(), owner, payment);
        LedgerEntries.Selection selection = new LedgerEntries.Selection(
                scoped.scopes(),
                scoped.condition()
                        .plusIfGiven("AND entry.currency = ?", currency)
                        .plusIfGiven("AND account = ?", account)
                        .plusIfGiven("AND entry.posted_at >= ?", from)
                        .plusIfGiven("AND entry.posted_at < ?", to));
        if (Csv.isWanted(http)) {
            return file(selection);
        }
        Page<LedgerEntries.View> page = entries.page(selection, paging).await().indefinitely();
        return Response.ok(new LedgerEntryPage(page.data(), page.hasMore()), MediaType.APPLICATION_JSON)
                .build();
    }

    /** @param owner none for the whole ledger */
    private static LedgerEntries.Selection scoped(Mode mode, @Nullable AccountId owner, @Nullable String payment) {
        Statement own = Statement.of("entry.mode = ?", mode).plusIfGiven("AND owner = ?", owner);
        if (payment != null) {
            return new LedgerEntries.Selection(
                    Statement.of("SELECT id FROM ledger_transaction WHERE payment_id = ?", payment),
                    Statement.of("transaction_id = scope.id AND entry.mode || '' = ?", mode)
                            .plusIfGiven("AND owner || '' = ?", owner));
        }
        return owner != null
                ? new LedgerEntries.Selection(Statement.of("SELECT"), own)
                : new LedgerEntries.Selection(
                        Statement.of(
                                "SELECT account AS book, currency AS in_currency FROM ledger_kind WHERE mode = ?",
                                mode),
                        own.plus("AND account = scope.book AND entry.currency = scope.in_currency"));
    }

    private Response file(LedgerEntries.Selection selection) {
        if (entries.count(selection, MOST_IN_A_FILE + 1).await().indefinitely() > MOST_IN_A_FILE) {
            throw Problem.invalid(
                    "from", "must be later, or to earlier: a file holds " + MOST_IN_A_FILE + " entries at most");
        }
        return Csv.stream(
                LedgerEntries.View.class,
                last -> entries.after(selection, last, IN_A_PIECE).await().indefinitely());
    }
}
