package dev.girolane.identity.token;

import dev.girolane.identity.audit.AuditAction;
import dev.girolane.identity.audit.AuditLog;
import dev.girolane.identity.audit.AuditedTransactions;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.paging.Page;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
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
    private final AuditedTransactions transactions;
    private final AuditLog audit;

    SigningKeyResource(SigningKeys keys, AuditedTransactions transactions, AuditLog audit) {
        this.keys = keys;
        this.transactions = transactions;
        this.audit = audit;
    }

    @GET
    @RequiresScope(Scope.SIGNING_KEYS_READ)
    @Operation(summary = "List the keys that sign tokens", description = "For the operator.")
    public Uni<Page<SigningKeyView>> listSigningKeys(@Context Call call) {
        call.caller().requireOperator();
        return keys.views().map(Page::whole);
    }

    @POST
    @RequiresScope(Scope.SIGNING_KEYS_WRITE)
    @Operation(
            summary = "Rotate the key that signs tokens",
            description = "For the operator. The new key signs after 2 minutes, and the old one verifies for 2 hours.")
    @APIResponseSchema(value = SigningKeyView.class, responseCode = "201")
    public Uni<Answer> rotateSigningKey(@Context Call call) {
        Caller caller = call.operator();
        caller.requireLive();
        return keys.generate()
                .chain(key -> transactions.once(
                        call,
                        audited -> keys.add(audited.transaction(), key)
                                .call(added -> audit.append(
                                        audited, AuditAction.of(caller.ownId(), "signing_key.created", added.id())))
                                .map(Answer::created)));
    }
}
