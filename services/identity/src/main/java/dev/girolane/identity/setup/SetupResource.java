package dev.girolane.identity.setup;

import static dev.girolane.database.PanacheTransactions.PANACHE;

import dev.girolane.database.Steps;
import dev.girolane.identity.account.Account;
import dev.girolane.identity.account.AccountRepository;
import dev.girolane.identity.account.ManageAccounts;
import dev.girolane.identity.apikey.ApiKeyView;
import dev.girolane.identity.apikey.ManageApiKeys;
import dev.girolane.identity.audit.AuditedTransaction;
import dev.girolane.identity.audit.Author;
import dev.girolane.identity.token.ServiceSecrets;
import dev.girolane.identity.user.ManageUsers;
import dev.girolane.identity.user.Passwords;
import dev.girolane.identity.user.User;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.Ids;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Open;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.util.function.Function;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

/** What the installer does: it makes the operator, and lets in whoever is locked out. Without its secret configured, it is closed. */
@Path("/")
@Open
@Consumes(MediaType.APPLICATION_JSON)
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class SetupResource {
    private final ServiceSecrets secrets;
    private final AccountRepository accounts;
    private final ManageAccounts accountManager;
    private final ManageApiKeys keyManager;
    private final ManageUsers userManager;
    private final Passwords passwords;

    /** @param email of its first owner */
    public record NewOperator(
            @NotBlank @Size(max = 140) String name,
            @NotBlank @Email @Size(max = 254) String email) implements RequestBody {}

    /** @param accountId may be left out where one company runs the installation */
    public record NewOwner(
            @Nullable AccountId accountId,
            @NotBlank @Email @Size(max = 254) String email) implements RequestBody {}

    public record Owner(String email, String password) {
        @Override
        public String toString() {
            return "Owner[hidden]";
        }
    }

    public record Operator(AccountId id, ApiKeyView sandboxKey, ApiKeyView liveKey, Owner owner) {}

    SetupResource(
            ServiceSecrets secrets,
            AccountRepository accounts,
            ManageAccounts accountManager,
            ManageApiKeys keyManager,
            ManageUsers userManager,
            Passwords passwords) {
        this.secrets = secrets;
        this.accounts = accounts;
        this.accountManager = accountManager;
        this.keyManager = keyManager;
        this.userManager = userManager;
        this.passwords = passwords;
    }

    /** Run again, it keeps the operator, and answers new keys and a new password. */
    @POST
    @Path("/internal/operator")
    public Uni<Operator> setUpOperator(@Context Call call, NewOperator request) {
        return install(
                call,
                request.email(),
                audited -> accounts.lockOperator()
                        .chain(found -> found.map(Steps::just)
                                .orElseGet(() -> accountManager.openOperator(
                                        audited, request.name().strip()))),
                this::issueKeys);
    }

    @POST
    @Path("/internal/owners")
    public Uni<Owner> setUpOwner(@Context Call call, NewOwner request) {
        return install(
                call,
                request.email(),
                audited -> request.accountId() != null
                        ? accountManager.lockAny(request.accountId())
                        : accounts.lockCompany()
                                .map(found -> found.orElseThrow(() -> Problem.invalid("account_id", "is required"))),
                (audited, account, owner) -> Steps.just(owner));
    }

    private interface LastStep<T> {
        Uni<T> take(AuditedTransaction audited, AccountId account, Owner owner);
    }

    private <T> Uni<T> install(
            Call call, String email, Function<AuditedTransaction, Uni<Account>> lockAccount, LastStep<T> last) {
        secrets.requireInstaller(call);
        Owner owner = new Owner(User.normal(email), Ids.secret().substring(0, 24));
        return passwords
                .hash(owner.password())
                .chain(hash -> PANACHE.transaction(transaction -> {
                    AuditedTransaction audited = new AuditedTransaction(transaction, call, Author.installer(call));
                    return lockAccount
                            .apply(audited)
                            .call(account -> userManager.installOwner(audited, account, email, hash))
                            .chain(account -> last.take(audited, account.id(), owner));
                }));
    }

    private Uni<Operator> issueKeys(AuditedTransaction audited, AccountId id, Owner owner) {
        return keyManager
                .issueWithEveryScope(audited, id, Mode.SANDBOX)
                .chain(sandbox -> keyManager
                        .issueWithEveryScope(audited, id, Mode.LIVE)
                        .map(live -> new Operator(id, sandbox, live, owner)));
    }
}
