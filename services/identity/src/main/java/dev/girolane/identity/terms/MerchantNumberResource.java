package dev.girolane.identity.terms;

import dev.girolane.identity.account.Account;
import dev.girolane.identity.account.AccountRepository;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.account.AccountView;
import dev.girolane.model.service.InternalScope;
import dev.girolane.web.caller.Internal;
import dev.girolane.web.problem.Problem;
import io.quarkus.hibernate.reactive.panache.common.WithSession;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;

/** For the compatible APIs that know a merchant by a number. */
@Path("/internal/merchants/{number}")
@Internal(InternalScope.TERMS)
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class MerchantNumberResource {
    private final AccountRepository accounts;

    MerchantNumberResource(AccountRepository accounts) {
        this.accounts = accounts;
    }

    @GET
    @Operation(hidden = true)
    @WithSession
    public Uni<AccountView> getMerchantByNumber(@RestPath long number) {
        return accounts.find("type = ?1 and number = ?2", AccountType.MERCHANT, number)
                .firstResult()
                .onItem()
                .ifNull()
                .failWith(() -> Problem.notFound("merchant"))
                .map(Account::view);
    }
}
