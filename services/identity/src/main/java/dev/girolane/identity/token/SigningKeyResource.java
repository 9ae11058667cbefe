package dev.girolane.identity.token;

import dev.girolane.identity.audit.Acts;
import dev.girolane.identity.audit.AuditLog;
import dev.girolane.identity.audit.Deed;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.paging.Page;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/v1/signing-keys")
@Tag(name = "OAuth")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class SigningKeyResource {
    private final SigningKeys keys;
    private final Acts acts;
    private final AuditLog audit;

    SigningKeyResource(SigningKeys keys, Acts acts, AuditLog audit) {
        this.keys = keys;
        this.acts = acts;
        this.audit = audit;
    }

    @GET
    @Scope("signing_keys.read")
    @Operation(summary = "List the keys that sign tokens", description = "For the operator.")
    public Uni<Page<SigningKeyView>> listSigningKeys(@Context RoutingContext http) {
        new Call(http).caller().requireOperator();
        return keys.views().map(Page::whole);
    }

    @POST
    @Scope("signing_keys.write")
    @Operation(
            summary = "Rotate the key that signs tokens",
            description = "For the operator. The new key signs after 2 minutes, and the old one verifies for 2 hours.")
    @APIResponseSchema(value = SigningKeyView.class, responseCode = "201")
    public Uni<Response> rotateSigningKey(@Context RoutingContext http) {
        Caller caller = new Call(http).caller();
        caller.requireOperator();
        caller.requireLive();
        return keys.generate()
                .chain(key -> acts.once(
                        http,
                        act -> keys.add(act.transaction(), key)
                                .call(added ->
                                        audit.append(act, Deed.of(caller.ownId(), "signing_key.created", added.id())))
                                .map(Answer::created)));
    }
}
