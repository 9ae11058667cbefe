package dev.girolane.identity.token;

import dev.girolane.identity.access.AccessChanges;
import dev.girolane.model.service.Service;
import dev.girolane.runtime.KeyExchange;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Open;
import dev.girolane.web.caller.Tokens;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/")
@Open
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class TokenResource {
    private final SigningKeys keys;
    private final TokenSigner signer;
    private final ServiceSecrets secrets;
    private final ExchangeKey exchanger;
    private final AccessChanges changes;

    TokenResource(
            SigningKeys keys,
            TokenSigner signer,
            ServiceSecrets secrets,
            ExchangeKey exchanger,
            AccessChanges changes) {
        this.changes = changes;
        this.keys = keys;
        this.signer = signer;
        this.secrets = secrets;
        this.exchanger = exchanger;
    }

    @GET
    @Path(Tokens.JWKS_PATH)
    @Tag(name = "OAuth")
    @Operation(summary = "The public keys that verify tokens")
    public Uni<String> getJwks() {
        return keys.publicSet();
    }

    @POST
    @Path(Tokens.SERVICE_TOKEN_PATH)
    public Uni<Tokens.Issued> issueServiceToken(@Context Call call) {
        return signer.forService(secrets.identify(call));
    }

    @POST
    @Path(KeyExchange.PATH)
    @Consumes(MediaType.APPLICATION_JSON)
    public Uni<KeyExchange.Grant> exchangeKey(@Context Call call, KeyExchange.Request request) {
        secrets.require(Service.GATEWAY, call);
        return exchanger.exchange(request);
    }

    @GET
    @Path(KeyExchange.CHANGES_PATH)
    public Uni<KeyExchange.Changes> listAccessChanges(@Context Call call, @RestQuery @Nullable String since) {
        secrets.require(Service.GATEWAY, call);
        return changes.since(since);
    }
}
