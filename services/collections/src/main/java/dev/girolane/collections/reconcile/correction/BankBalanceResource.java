package dev.girolane.collections.reconcile.correction;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.bank.account.Correction;
import dev.girolane.collections.bank.account.Corrections;
import dev.girolane.collections.bank.account.Reach;
import dev.girolane.collections.bank.account.StatementReader;
import dev.girolane.collections.bank.client.StatementsClient;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.statement.StatedBalance;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.problem.Problem;
import dev.girolane.web.problem.Problems;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/v1/collection-accounts/{id}/balances")
@Tag(name = "Collection accounts")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class BankBalanceResource {
    private final CollectionAccounts accounts;
    private final StatementsClient statements;
    private final StatementReader reader;
    private final Corrections corrections;
    private final Idempotency idempotency;
    private final Clock clock;

    public record NewBalance(
            @Schema(description = "From the day before the account's opening date until today.") @NotNull
            LocalDate date,

            @Schema(description = "What the bank shows as booked at the end of that day.")
            @NotNull
            @Min(-1_000_000_000_000_000L)
            @Max(1_000_000_000_000_000L)
            Long amount)
            implements RequestBody {}

    public record StatedBalances(List<StatedBalance> data) {}

    BankBalanceResource(
            CollectionAccounts accounts,
            @RestClient StatementsClient statements,
            StatementReader reader,
            Corrections corrections,
            Idempotency idempotency,
            Clock clock) {
        this.corrections = corrections;
        this.accounts = accounts;
        this.statements = statements;
        this.reader = reader;
        this.idempotency = idempotency;
        this.clock = clock;
    }

    @POST
    @RequiresScope(Scope.COLLECTION_ACCOUNTS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Type the bank's closing balance for a day",
            description =
                    "If it agrees with the books, it proves the entries up to that day. It replaces one that was typed for the same day.")
    @APIResponseSchema(value = StatedBalance.class, responseCode = "201")
    public Uni<Answer> createCollectionAccountBalance(@Context Call call, @RestPath String id, NewBalance request) {
        Uni<CollectionAccount> found = account(Reach.toChange(call.caller()), id);
        StatedBalance balance = new StatedBalance(
                request.date(), request.amount(), call.caller().author(), clock.instant());
        return idempotency.once(
                call,
                () -> found.invoke(account -> checkDate(account, balance.date()))
                        .call(account -> reader.openNow(account.id()))
                        .chain(account -> statements
                                .state(account.id(), balance)
                                .call(() -> follow(call, account, Correction.Action.BALANCE_TYPED, balance)))
                        .map(Answer::created));
    }

    @GET
    @RequiresScope(Scope.COLLECTION_ACCOUNTS_READ)
    @Operation(summary = "List the latest 100 balances that were typed")
    public Uni<StatedBalances> listCollectionAccountBalances(@Context Call call, @RestPath String id) {
        return account(Reach.toRead(call.caller()), id)
                .chain(account -> statements.balances(account.id()))
                .map(StatedBalances::new);
    }

    @DELETE
    @Path("/{date}")
    @RequiresScope(Scope.COLLECTION_ACCOUNTS_WRITE)
    @Operation(summary = "Take back a balance that was typed")
    public Uni<StatedBalance> deleteCollectionAccountBalance(
            @Context Call call, @RestPath String id, @RestPath String date) {
        Problem unknown = Problem.notFound("typed balance");
        return account(Reach.toChange(call.caller()), id)
                .chain(account -> date.matches("\\d{4}-\\d\\d-\\d\\d")
                        ? statements
                                .forget(account.id(), date)
                                .onFailure(Problems::isUnknownToService)
                                .transform(failure -> unknown)
                                .call(balance -> follow(call, account, Correction.Action.BALANCE_TAKEN_BACK, balance))
                        : Uni.createFrom().failure(unknown));
    }

    private Uni<Void> follow(Call call, CollectionAccount account, Correction.Action action, StatedBalance balance) {
        String amount = Long.toString(balance.amount());
        Correction.FieldChange change = action == Correction.Action.BALANCE_TYPED
                ? new Correction.FieldChange("amount", null, amount)
                : new Correction.FieldChange("amount", amount, null);
        return corrections
                .note(account.id(), call.caller(), action, balance.date(), change)
                .chain(() -> reader.readNow(account.id()));
    }

    /** It is already tomorrow at some banks. */
    private void checkDate(CollectionAccount account, LocalDate date) {
        LocalDate earliest = account.openingDate().minusDays(1);
        if (date.isBefore(earliest) || date.isAfter(LocalDate.ofInstant(clock.instant(), ZoneOffset.ofHours(14)))) {
            throw Problem.invalid("date", "must be from " + earliest + " until today");
        }
    }

    private Uni<CollectionAccount> account(Reach reach, String id) {
        return accounts.getVerified(reach, new CollectionAccountId(id));
    }
}
