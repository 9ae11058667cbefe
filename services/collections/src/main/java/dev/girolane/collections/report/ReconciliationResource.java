package dev.girolane.collections.report;

import dev.girolane.collections.bank.account.BankCheck;
import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.bank.account.Comparison;
import dev.girolane.collections.bank.account.Reach;
import dev.girolane.collections.bank.account.SendingStop;
import dev.girolane.collections.bank.account.Standing;
import dev.girolane.collections.bank.client.BankBalancesClient;
import dev.girolane.model.feed.BankBalances;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.money.Iban;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

@Path("/v1/reconciliation")
@Tag(name = "Reconciliation")
@Produces({MediaType.APPLICATION_JSON, Csv.TYPE})
public class ReconciliationResource {
    private static final int IN_A_PIECE = 200;

    private final CollectionAccounts accounts;
    private final BankCheck check;
    private final BankBalancesClient balances;

    @Schema(name = "ReconciliationLine")
    @Builder(style = BuilderStyle.STAGED)
    public record Line(
            CollectionAccountId collectionAccountId,
            Iban iban,
            Currency currency,
            String holder,

            @Schema(description = "Null until the bank has given one.") @Nullable
            Long bankBalance,

            @Nullable Instant bankBalanceAt,

            @Schema(description = "At the same place in the statement as the bank's.")
            long ledgerBalance,

            @Schema(description = "The bank's less the ledger's. Anything but 0 is a fault.") @Nullable
            Long difference,

            @Schema(description = "Unmatched credits less unmatched debits.")
            long suspense,

            @Schema(description = "Refunds and payouts that are accepted and not yet booked.")
            long inFlight,

            @Nullable SendingStop sendingStopped,

            @Schema(description = "The sum of the credits that no balance from the bank has confirmed.")
            long unproved,

            long unprovedEntries) {}

    public record Reconciliation(List<Line> data) {}

    ReconciliationResource(CollectionAccounts accounts, BankCheck check, @RestClient BankBalancesClient balances) {
        this.accounts = accounts;
        this.check = check;
        this.balances = balances;
    }

    @GET
    @RequiresScope(Scope.REPORTS_READ)
    @Operation(summary = "Hold the books of each of your collection accounts against its bank")
    @APIResponseSchema(value = Reconciliation.class, responseCode = "200")
    public Uni<Response> getReconciliation(@Context RoutingContext http) {
        Caller caller = Call.of(http).caller();

        return accounts.verified(Reach.toRead(caller))
                .chain(all -> Multi.createFrom()
                        .iterable(all)
                        .group()
                        .intoLists()
                        .of(IN_A_PIECE)
                        .onItem()
                        .transformToUniAndConcatenate(this::lines)
                        .onItem()
                        .<Line>disjoint()
                        .collect()
                        .asList())
                .map(lines -> Csv.answer(http, new Reconciliation(lines), Line.class, lines));
    }

    /** While {@code ais-gateway} is away, the balances that were compared last are shown. */
    private Uni<List<Line>> lines(List<CollectionAccount> piece) {
        List<CollectionAccountId> ids =
                piece.stream().map(CollectionAccount::id).toList();
        return balances.latest(new BankBalances.Question(ids))
                .onFailure()
                .recoverWithItem(new BankBalances(List.of()))
                .chain(latest -> check.standings(ids, latest))
                .map(standings -> standings.stream().collect(Collectors.toMap(Standing::id, Function.identity())))
                .map(byId -> piece.stream()
                        .flatMap(account ->
                                Stream.ofNullable(byId.get(account.id())).map(standing -> line(account, standing)))
                        .toList());
    }

    private static Line line(CollectionAccount account, Standing standing) {
        Optional<Comparison> comparison = Optional.ofNullable(standing.comparison());
        return LineBuilder.line()
                .collectionAccountId(account.id())
                .iban(account.iban())
                .currency(account.currency())
                .holder(account.holder())
                .ledgerBalance(comparison.map(Comparison::books).orElse(standing.bank()))
                .suspense(-standing.suspense())
                .inFlight(-standing.inFlight())
                .unproved(standing.unproved().amount())
                .unprovedEntries(standing.unproved().count())
                .bankBalance(comparison.map(one -> one.bank().amount()).orElse(null))
                .bankBalanceAt(comparison.map(one -> one.bank().at()).orElse(null))
                .difference(comparison.map(Comparison::difference).orElse(null))
                .sendingStopped(standing.stop())
                .build();
    }
}
