package dev.girolane.collections.report;

import dev.girolane.collections.bank.account.BankCheck;
import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.bank.account.Comparison;
import dev.girolane.collections.bank.account.Reach;
import dev.girolane.collections.bank.account.SendingStop;
import dev.girolane.collections.bank.client.AisClient;
import dev.girolane.collections.books.ledger.Ledger;
import dev.girolane.collections.core.ledger.Posting;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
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
    private final Database database;
    private final CollectionAccounts accounts;
    private final BankCheck check;
    private final Ledger ledger;
    private final AisClient ais;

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

    ReconciliationResource(
            Database database, CollectionAccounts accounts, BankCheck check, Ledger ledger, @RestClient AisClient ais) {
        this.database = database;
        this.accounts = accounts;
        this.check = check;
        this.ledger = ledger;
        this.ais = ais;
    }

    @GET
    @RequiresScope(Scope.REPORTS_READ)
    @Operation(summary = "Hold the books of each of your collection accounts against its bank")
    @APIResponseSchema(value = Reconciliation.class, responseCode = "200")
    public Uni<Response> getReconciliation(@Context RoutingContext http) {
        Caller caller = Call.of(http).caller();

        List<Line> lines = new ArrayList<>();
        return accounts.verified(Reach.toRead(caller))
                .chain(all -> Steps.each(all, account -> line(account).invoke(line -> lines.add(line))))
                .replaceWith(() -> Csv.answer(http, new Reconciliation(lines), Line.class, lines));
    }

    private Uni<Line> line(CollectionAccount account) {
        Uni<Optional<Comparison>> compared = ais.feed(account.id())
                .map(feed -> Optional.ofNullable(feed.balance()))
                .onFailure()
                .recoverWithItem(Optional.empty())
                .chain(balance -> check.latest(account.id(), balance.orElse(null)));
        return Uni.combine()
                .all()
                .unis(
                        compared,
                        sum(account, LedgerAccount.BANK),
                        sum(account, LedgerAccount.SUSPENSE),
                        sum(account, LedgerAccount.IN_FLIGHT),
                        check.stop(account.id()),
                        check.unproved(account.id()))
                .with((comparison, bank, suspense, inFlight, stop, unproved) -> LineBuilder.line()
                        .collectionAccountId(account.id())
                        .iban(account.iban())
                        .currency(account.currency())
                        .holder(account.holder())
                        .ledgerBalance(comparison.map(Comparison::books).orElse(bank))
                        .suspense(-suspense)
                        .inFlight(-inFlight)
                        .unproved(unproved.amount())
                        .unprovedEntries(unproved.count())
                        .bankBalance(comparison.map(one -> one.bank().amount()).orElse(null))
                        .bankBalanceAt(comparison.map(one -> one.bank().at()).orElse(null))
                        .difference(comparison.map(Comparison::difference).orElse(null))
                        .sendingStopped(stop.orElse(null))
                        .build());
    }

    private Uni<Long> sum(CollectionAccount account, LedgerAccount book) {
        return ledger.sum(database, Posting.Book.of(book, account.id()), account.mode(), account.currency())
                .map(Money::minorUnits);
    }
}
