package dev.girolane.ais.feed;

import dev.girolane.model.service.Changes;
import dev.girolane.web.caller.ServiceToken;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Instant;
import org.eclipse.microprofile.rest.client.annotation.RegisterProvider;
import org.eclipse.microprofile.rest.client.inject.RegisterRestClient;
import org.jboss.resteasy.reactive.RestQuery;

@Path("/internal/account-changes")
@RegisterRestClient(configKey = "sandbox-bank")
@RegisterProvider(ServiceToken.class)
public interface SandboxBankClient {
    @GET
    Uni<Changes> changes(@RestQuery Instant since);
}
