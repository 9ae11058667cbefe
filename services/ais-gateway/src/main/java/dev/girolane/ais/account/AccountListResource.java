package dev.girolane.ais.account;

import dev.girolane.bank.berlin.AccountBuilder;
import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.psd2.HttpTpp;
import dev.girolane.psd2.Tpp;
import dev.girolane.psd2.TppErrors;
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
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

@Path("/psd2/accountinformation/v1/list/accounts")
@Tag(name = "PSD2 accounts")
@RequiresScope(Scope.ACCOUNTINFORMATION)
@Produces(MediaType.APPLICATION_JSON)
public class AccountListResource {
    private final ReadAccounts reader;

    AccountListResource(ReadAccounts reader) {
        this.reader = reader;
    }

    @GET
    @Operation(
            summary = "List the accounts of a holder who has logged in, before they sign",
            description = "At NeoFinance, and banks like it.")
    @APIResponseSchema(AccountWire.Accounts.class)
    public Uni<Response> listPsd2AccountsOfLogin(@Context RoutingContext http) {
        HttpTpp tpp = Tpp.of(http);
        return reader.accountsOfLogin(tpp)
                .map(listed -> tpp.ok(new AccountWire.Accounts(listed.accounts().stream()
                        .map(account -> AccountBuilder.from(account)
                                .balances(null)
                                .links(null)
                                .build())
                        .toList())));
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        return TppErrors.answer(failure, http);
    }
}
