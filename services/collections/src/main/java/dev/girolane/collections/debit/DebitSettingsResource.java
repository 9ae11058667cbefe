package dev.girolane.collections.debit;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.books.debit.DebitSettingsRepository;
import dev.girolane.collections.core.debit.DebitSettings;
import dev.girolane.database.Database;
import dev.girolane.model.account.AccountType;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/v1/debit-settings")
@Tag(name = "Direct debits")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class DebitSettingsResource {
    private final Database database;
    private final DebitSettingsRepository settings;

    /** What is left out stays as it is. */
    public record DebitSettingsChange(
            @Nullable @Min(1) @Max(DebitSettings.LONGEST_NOTICE_DAYS)
            Integer noticeDays,

            @Nullable @Min(0) @Max(3) Integer retries,
            @Nullable @Min(1) @Max(30) Integer retryAfterDays,
            @Nullable Boolean onOperatorAccount)
            implements RequestBody {
        DebitSettings applyTo(DebitSettings old) {
            return new DebitSettings(
                    requireNonNullElse(noticeDays, old.noticeDays()),
                    requireNonNullElse(retries, old.retries()),
                    requireNonNullElse(retryAfterDays, old.retryAfterDays()),
                    requireNonNullElse(onOperatorAccount, old.onOperatorAccount()));
        }
    }

    DebitSettingsResource(Database database, DebitSettingsRepository settings) {
        this.database = database;
        this.settings = settings;
    }

    @GET
    @RequiresScope(Scope.MANDATES_READ)
    @Operation(summary = "Read the account's rules for direct debits")
    public Uni<DebitSettings> getDebitSettings(@Context Call call) {
        return settings.of(database, call.caller().accountId(), call.caller().mode());
    }

    @PATCH
    @RequiresScope(Scope.MANDATES_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Change the account's rules for direct debits",
            description =
                    "Mandates and payments that exist keep theirs. The operator sets `on_operator_account` while it acts for the merchant.")
    public Uni<DebitSettings> changeDebitSettings(@Context Call call, DebitSettingsChange change) {
        Caller caller = call.caller();
        return database.transaction(transaction ->
                settings.change(transaction, caller.accountId(), caller.mode(), old -> {
                    DebitSettings next = change.applyTo(old);
                    if (next.onOperatorAccount() != old.onOperatorAccount()
                            && caller.ownType() != AccountType.OPERATOR) {
                        throw Problem.forbidden(
                                "operator_only",
                                "Only the operator says who may collect direct debits into its account.");
                    }
                    return next;
                }));
    }
}
