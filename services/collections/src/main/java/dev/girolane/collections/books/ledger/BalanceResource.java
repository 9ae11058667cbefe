package dev.girolane.collections.books.ledger;

import dev.girolane.database.Database;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.paging.Page;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/balances")
@Tag(name = "Balances")
@Produces(MediaType.APPLICATION_JSON)
public class BalanceResource {
    private final Ledger ledger;
    private final Database database;

    BalanceResource(Ledger ledger, Database database) {
        this.ledger = ledger;
        this.database = database;
    }

    @GET
    @RequiresScope(Scope.BALANCES_READ)
    @Operation(summary = "Read the account's balance in each currency that it has used")
    public Uni<Page<Ledger.Balance>> listBalances(@Context Call call, @RestQuery("as_of") @Nullable Instant asOf) {
        Caller caller = call.caller();
        return ledger.balances(database, caller.accountId(), caller.mode(), asOf)
                .map(Page::whole);
    }
}
