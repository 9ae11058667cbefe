package dev.girolane.identity.setup;

import static dev.girolane.database.PanacheTransactions.PANACHE;

import dev.girolane.database.Steps;
import dev.girolane.events.Mode;
import dev.girolane.events.id.AccountId;
import dev.girolane.identity.account.AccountRepository;
import dev.girolane.identity.account.ManageAccounts;
import dev.girolane.identity.apikey.ApiKeyView;
import dev.girolane.identity.apikey.ManageApiKeys;
import dev.girolane.identity.audit.Act;
import dev.girolane.identity.audit.Author;
import dev.girolane.identity.token.Service;
import dev.girolane.identity.token.ServiceSecrets;
import dev.girolane.web.caller.Open;
import dev.girolane.web.input.RequestBody;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.jboss.resteasy.reactive.server.Cancellable;

/** Makes the operator if there is none, and issues it keys. Without an installer's secret configured, it is closed. */
@Path("/internal/operator")
@Open
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class SetupResource {
    private final ServiceSecrets secrets;
    private final AccountRepository accounts;
    private final ManageAccounts accountManager;
    private final ManageApiKeys keyManager;

    public record NewOperator(@NotBlank @Size(max = 140) String name) implements RequestBody {}

    public record Operator(AccountId id, ApiKeyView sandboxKey, ApiKeyView liveKey) {}

    SetupResource(
            ServiceSecrets secrets,
            AccountRepository accounts,
            ManageAccounts accountManager,
            ManageApiKeys keyManager) {
        this.secrets = secrets;
        this.accounts = accounts;
        this.accountManager = accountManager;
        this.keyManager = keyManager;
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    public Uni<Operator> setUpOperator(RoutingContext http, NewOperator request) {
        secrets.require(Service.INSTALLER, http);
        return PANACHE.transaction(transaction -> accounts.operator()
                .chain(found -> found.map(Steps::just)
                        .orElseGet(() -> accountManager.openOperator(
                                new Act(transaction, http, Author.installer(http)), request.name())))
                .chain(operator -> issueKeys(operator.id())));
    }

    private Uni<Operator> issueKeys(AccountId id) {
        return keyManager
                .issue(id, Mode.SANDBOX)
                .chain(sandbox -> keyManager.issue(id, Mode.LIVE).map(live -> new Operator(id, sandbox, live)));
    }
}
