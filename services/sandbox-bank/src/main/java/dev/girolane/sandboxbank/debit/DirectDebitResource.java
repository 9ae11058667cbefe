package dev.girolane.sandboxbank.debit;

import static java.util.Objects.requireNonNull;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.model.debit.SandboxDebits;
import dev.girolane.money.Iban;
import dev.girolane.sandboxbank.account.Account;
import dev.girolane.sandboxbank.account.Accounts;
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
import jakarta.validation.constraints.Pattern;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import java.util.Currency;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

/** What an account's holder does about direct debits in online banking. */
@Path("/v1/sandbox/bank-accounts/{iban}")
@Tag(name = "Sandbox")
@Cancellable(false)
public class DirectDebitResource {
    private final Database database;
    private final Accounts accounts;
    private final AcceptDebits acceptor;
    private final Idempotency idempotency;

    public record SandboxDebitRefusal(
            @Schema(description = "Such as AC04 for a closed account. With none, the account pays debits again.")
            @Nullable
            @Pattern(
                    regexp = "[A-Z]{2}[A-Z0-9]{2}",
                    message = "must be a bank's code of four capitals and digits, such as AC04")
            String reasonCode)
            implements RequestBody {}

    DirectDebitResource(Database database, Accounts accounts, AcceptDebits acceptor, Idempotency idempotency) {
        this.database = database;
        this.accounts = accounts;
        this.acceptor = acceptor;
        this.idempotency = idempotency;
    }

    @POST
    @Path("/direct-debits")
    @RequiresScope(Scope.SANDBOX_WRITE)
    @Consumes(MediaType.WILDCARD)
    @Produces({MediaType.APPLICATION_XML, MediaType.WILDCARD})
    @Operation(
            summary = "Upload a pain.008 to the sandbox bank",
            description =
                    "The body is the file, of up to 1 MiB. The answer is the bank's pain.002, also if that refuses the file.")
    public Response uploadSandboxDebits(
            @Context Call call,
            @RestPath String iban,
            @RestQuery("booking") SandboxDebits.@Nullable Booking booking,
            @RestQuery("collect_now") @DefaultValue("false") Boolean collectNow,
            @Nullable InputStream body) {
        Account creditor = own(call.caller(), iban).await().indefinitely();
        if (!creditor.holds(Currency.getInstance("EUR"))) {
            throw Problem.invalid("iban", "must be an account in EUR");
        }
        String report = acceptor.accept(
                        creditor,
                        Pain008Reader.read(body, creditor.iban()),
                        new AcceptDebits.Terms(booking, collectNow, collectNow, false))
                .await()
                .indefinitely();
        return Response.ok(report, MediaType.APPLICATION_XML + ";charset=UTF-8").build();
    }

    @POST
    @Path("/debit-refusal")
    @RequiresScope(Scope.SANDBOX_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "Have an account at the sandbox bank refuse every direct debit")
    @APIResponseSchema(value = SandboxDebitRefusal.class, responseCode = "200")
    public Uni<Answer> refuseSandboxDebits(@Context Call call, @RestPath String iban, SandboxDebitRefusal request) {
        return own(call.caller(), iban)
                .chain(account -> idempotency.once(
                        call,
                        database,
                        transaction -> transaction
                                .execute(Statement.of(
                                        "UPDATE account SET debit_refusal = ? WHERE iban = ?",
                                        request.reasonCode(),
                                        account.iban()))
                                .replaceWith(Answer.ok(request))));
    }

    /** An account that all tenants share is nobody's own. */
    private Uni<Account> own(Caller caller, String iban) {
        caller.requireSandbox();
        return accounts.usable(
                        database,
                        caller.accountId(),
                        requireNonNull(Query.parse("iban", iban, Iban::new, "must be an IBAN")))
                .map(found -> found.filter(account -> account.tenant().equals(caller.accountId()))
                        .orElseThrow(() -> Problem.notFound("bank account")));
    }
}
