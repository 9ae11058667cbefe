package dev.girolane.sandboxbank.account;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Database;
import dev.girolane.database.GroupCommit;
import dev.girolane.database.GroupCommits;
import dev.girolane.database.Transaction;
import dev.girolane.model.id.AccountId;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.util.Currency;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/v1/sandbox/transfers")
@Tag(name = "Sandbox")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class TransferResource {
    private final Database database;
    private final Accounts accounts;
    private final Transfers transfers;
    private final Idempotency idempotency;
    private final GroupCommit<Sending, Transfers.Result> sendings;

    public record NewSandboxTransfer(
            @NotNull @Positive @Max(Money.MAX_PAYMENT_MINOR_UNITS)
            Long amount,

            @NotNull Currency currency,
            @NotNull Iban creditorIban,
            @Nullable @Size(max = 140) String remittance,
            @Nullable @Size(max = 70) String debtorName,
            @Nullable Iban debtorIban,
            @Nullable @Size(max = 35) String endToEndId)
            implements RequestBody {}

    public record SandboxTransfer(
            long amount,
            Currency currency,
            Iban creditorIban,
            Iban debtorIban,
            String remittance,
            @Nullable String endToEndId) {}

    private record Sending(Transfers.TransferRequest order, Idempotency.Receipt receipt) {}

    TransferResource(
            Database database, Accounts accounts, Transfers transfers, Idempotency idempotency, GroupCommits groups) {
        this.database = database;
        this.accounts = accounts;
        this.transfers = transfers;
        this.idempotency = idempotency;
        this.sendings = groups.inTransaction(this::book);
    }

    @POST
    @RequiresScope(Scope.SANDBOX_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Send a transfer, as a payer would from a banking app")
    @APIResponseSchema(value = SandboxTransfer.class, responseCode = "201")
    public Uni<Answer> sendSandboxTransfer(@Context Call call, NewSandboxTransfer request) {
        call.caller().requireSandbox();
        String remittance = requireNonNullElse(request.remittance(), "");
        Money amount = new Money(request.amount(), request.currency());
        Transfers.Leg leg =
                new Transfers.Leg(amount, amount, request.creditorIban(), "", request.endToEndId(), remittance, null);
        return idempotency.inSharedCommit(
                call,
                () -> debtor(call.caller().accountId(), request)
                        .map(debtor ->
                                new Transfers.TransferRequest(debtor.iban(), request.debtorName(), List.of(leg), true)),
                order -> Answer.created(new SandboxTransfer(
                        request.amount(),
                        request.currency(),
                        request.creditorIban(),
                        order.debtor(),
                        remittance,
                        request.endToEndId())),
                (order, receipt) ->
                        sendings.submit(new Sending(order, receipt)).invoke(result -> requireBooked(result, request)));
    }

    private Uni<Account> debtor(AccountId tenant, NewSandboxTransfer request) {
        if (request.debtorIban() == null) {
            return accounts.ofPayer(database, tenant, request.currency()).map(own -> own.get(0));
        }
        return accounts.usable(database, tenant, request.debtorIban())
                .map(found -> found.filter(
                                account -> account.balance().currency().equals(request.currency()))
                        .orElseThrow(() -> Problem.invalid(
                                "debtor_iban",
                                "must be a sandbox bank account that you opened in " + request.currency())));
    }

    private Uni<List<Transfers.Result>> book(Transaction transaction, List<Sending> group) {
        return transfers
                .book(transaction, group.stream().map(Sending::order).toList())
                .call(results -> transaction.execute(idempotency.insert(IntStream.range(0, group.size())
                        .filter(i -> results.get(i) == Transfers.Result.BOOKED)
                        .mapToObj(i -> group.get(i).receipt())
                        .toList())));
    }

    private static void requireBooked(Transfers.Result result, NewSandboxTransfer request) {
        switch (result) {
            case BOOKED -> {}
            case WRONG_CURRENCY ->
                throw Problem.invalid(
                        "creditor_iban", "must be an account in " + request.currency() + " at the sandbox bank");
            case NO_FUNDS -> throw Problem.invalid("amount", "is more than the debtor's balance");
            case DECLINED -> throw Problem.invalid("debtor_iban", "is an account whose payments the bank declines");
        }
    }
}
