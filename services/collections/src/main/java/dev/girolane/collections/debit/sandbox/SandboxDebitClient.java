package dev.girolane.collections.debit.sandbox;

import dev.girolane.model.debit.SandboxDebits;
import dev.girolane.web.caller.ServiceToken;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.core.buffer.Buffer;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.faulttolerance.CircuitBreaker;
import org.eclipse.microprofile.rest.client.annotation.RegisterProvider;
import org.eclipse.microprofile.rest.client.inject.RegisterRestClient;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/internal/direct-debits")
@RegisterRestClient(configKey = "sandbox-bank")
@RegisterProvider(ServiceToken.class)
@CircuitBreaker(delay = 1_000, skipOn = WebApplicationException.class)
public interface SandboxDebitClient {
    @POST
    @Path("/merchants")
    Uni<Void> noteMerchants(SandboxDebits.Merchants merchants);

    /** Answers the pain.002. A file that the bank has already is not taken again, and its report is as its debits stand now. */
    @POST
    @Path("/{iban}/files")
    @Consumes(MediaType.APPLICATION_OCTET_STREAM)
    @Produces(MediaType.APPLICATION_XML)
    Uni<byte[]> send(
            @RestPath String iban,
            @RestQuery @Nullable String owner,
            @RestQuery String booking,
            @RestQuery boolean collectNow,
            @RestQuery boolean anyDay,
            Multi<Buffer> file);

    @POST
    @Path("/{iban}/files/{file}/decisions")
    Uni<SandboxDebits.Decided> decide(@RestPath String iban, @RestPath String file, SandboxDebits.Decision decision);
}
