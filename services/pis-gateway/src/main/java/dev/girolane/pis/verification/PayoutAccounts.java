package dev.girolane.pis.verification;

import dev.girolane.money.Iban;
import dev.girolane.web.paging.Page;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.WebApplicationException;
import org.eclipse.microprofile.faulttolerance.CircuitBreaker;
import org.eclipse.microprofile.rest.client.inject.RegisterRestClient;
import org.jboss.resteasy.reactive.RestPath;

/** Calls {@code identity}'s public routes with the operator's token, so that its rules apply and its audit log names who asked. */
@Path("/v1/accounts/{account}/payout-accounts")
@RegisterRestClient(configKey = "identity")
@CircuitBreaker(delay = 1_000, skipOn = WebApplicationException.class)
public interface PayoutAccounts {
    record PayoutAccount(String id, Iban iban, String holder) {}

    @GET
    Uni<Page<PayoutAccount>> list(@HeaderParam("Authorization") String token, @RestPath String account);

    @POST
    @Path("/{id}/verify")
    Uni<PayoutAccount> verify(
            @HeaderParam("Authorization") String token, @RestPath String account, @RestPath String id);
}
