package dev.girolane.ais.feed;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.model.feed.BankBalance;
import dev.girolane.model.feed.BankBalances;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.service.InternalScope;
import dev.girolane.web.caller.Internal;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.jboss.resteasy.reactive.server.Cancellable;

/** Lets a reconciliation ask about many accounts at once. */
@Path("/internal/bank-balances")
@Internal(InternalScope.FEEDS)
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class BankBalancesResource {
    private final Database database;

    BankBalancesResource(Database database) {
        this.database = database;
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    public Uni<BankBalances> findBankBalances(BankBalances.Question question) {
        return database.list(
                        Statement.of(
                                "SELECT id, balance::text FROM feed WHERE id = ANY (?) AND balance IS NOT NULL",
                                (Object) Statement.column(question.feeds(), CollectionAccountId::value)),
                        row -> new BankBalances.Entry(
                                new CollectionAccountId(row.text("id")), row.json("balance", BankBalance.class)))
                .map(BankBalances::new);
    }
}
