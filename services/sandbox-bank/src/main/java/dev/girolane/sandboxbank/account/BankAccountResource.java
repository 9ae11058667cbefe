package dev.girolane.sandboxbank.account;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.database.Database;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import dev.girolane.web.input.Query;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.util.Currency;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/v1/sandbox/bank-accounts")
@Tag(name = "Sandbox")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class BankAccountResource {
    private final Database database;
    private final Accounts accounts;
    private final Idempotency idempotency;

    public record NewSandboxAccount(
            @NotBlank @Size(max = 70) String holder,
            @NotNull Currency currency,

            @Nullable @PositiveOrZero @Max(1_000_000_000_000_000L)
            Long balance,

            @Schema(description = "How many people must sign a payment; 1 by default.") @Nullable @Positive @Max(5)
            Integer signers)
            implements RequestBody {}

    public record SandboxAccount(
            Iban iban,
            String holder,
            Currency currency,
            long balance,

            @Schema(description = "The latest 200, newest first.")
            List<Entry> entries) {
        static SandboxAccount of(Account account, List<Entry> entries) {
            return new SandboxAccount(
                    account.iban(),
                    account.holder(),
                    account.balance().currency(),
                    account.balance().minorUnits(),
                    entries);
        }
    }

    BankAccountResource(Database database, Accounts accounts, Idempotency idempotency) {
        this.database = database;
        this.accounts = accounts;
        this.idempotency = idempotency;
    }

    @POST
    @RequiresScope(Scope.SANDBOX_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Open an account at the sandbox bank")
    @APIResponseSchema(value = SandboxAccount.class, responseCode = "201")
    public Uni<Answer> openSandboxAccount(@Context Call call, NewSandboxAccount request) {
        call.caller().requireSandbox();
        Money balance = new Money(requireNonNullElse(request.balance(), 0L), request.currency());
        return idempotency.once(
                call,
                database,
                transaction -> accounts.open(
                                transaction,
                                call.caller(),
                                request.holder().strip(),
                                balance,
                                requireNonNullElse(request.signers(), 1))
                        .map(account -> Answer.created(SandboxAccount.of(account, List.of()))));
    }

    @GET
    @Path("/{iban}")
    @RequiresScope(Scope.SANDBOX_READ)
    @Operation(summary = "Read an account at the sandbox bank")
    public Uni<SandboxAccount> getSandboxAccount(@Context Call call, @RestPath String iban) {
        Caller caller = call.caller();
        caller.requireSandbox();
        Iban number = requireNonNull(Query.parse("iban", iban, Iban::new, "must be an IBAN"));
        return accounts.usable(database, caller.accountId(), number)
                .map(found -> found.orElseThrow(() -> Problem.notFound("bank account")))
                .chain(account ->
                        accounts.latestEntries(database, number).map(entries -> SandboxAccount.of(account, entries)));
    }
}
