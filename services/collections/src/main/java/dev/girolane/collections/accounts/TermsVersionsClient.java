package dev.girolane.collections.accounts;

import dev.girolane.model.account.TermsVersions;
import dev.girolane.web.caller.ServiceToken;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.WebApplicationException;
import org.eclipse.microprofile.faulttolerance.CircuitBreaker;
import org.eclipse.microprofile.rest.client.annotation.RegisterProvider;
import org.eclipse.microprofile.rest.client.inject.RegisterRestClient;

/** Asks {@code identity} whether the local copies of accounts' terms are still the current ones. */
@Path("/internal/accounts/terms-versions")
@RegisterRestClient(configKey = "identity")
@RegisterProvider(ServiceToken.class)
@CircuitBreaker(delay = 1_000, skipOn = WebApplicationException.class)
public interface TermsVersionsClient {
    @POST
    Uni<TermsVersions> versions(TermsVersions.Question question);
}
