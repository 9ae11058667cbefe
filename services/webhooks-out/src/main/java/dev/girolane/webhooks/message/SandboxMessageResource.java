package dev.girolane.webhooks.message;

import dev.girolane.database.Database;
import dev.girolane.model.Mode;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.delivery.MessageRequest;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

@Path("/v1/sandbox/messages")
@Tag(name = "Sandbox")
@Produces(MediaType.APPLICATION_JSON)
public class SandboxMessageResource {
    private final KeptMessages kept;
    private final Database database;

    SandboxMessageResource(KeptMessages kept, Database database) {
        this.kept = kept;
        this.database = database;
    }

    @GET
    @RequiresScope(Scope.SANDBOX_READ)
    @Operation(
            summary = "List the e-mails and SMS that were kept instead of being sent",
            description =
                    "Links and attachments are hidden without `sandbox.write`. Live messages are for the operator's live credential with the scope `*`.")
    public Uni<Page<KeptMessage>> listSandboxMessages(
            @Context Call call,
            @RestQuery("channel") MessageRequest.@Nullable Channel channel,
            @BeanParam Paging paging) {
        Caller caller = call.caller();
        if (caller.ownType() == AccountType.OPERATOR && caller.mode() == Mode.LIVE) {
            requireEveryPower(caller);
        } else {
            caller.requireSandbox();
        }
        return kept.page(database, caller.accountId(), caller.mode(), channel, paging)
                .map(page -> caller.hasScope(Scope.SANDBOX_WRITE) ? page : page.map(KeptMessage::withoutLinks));
    }

    /** Whoever reads an owner's password reset can become that owner, for good. */
    private static void requireEveryPower(Caller caller) {
        caller.requireHeld(Caller.EVERY_SCOPE);
        caller.requireUnrestricted();
        if (caller.provenance().expiresAt() != null) {
            throw Problem.forbidden(
                    "key_expires",
                    "Live messages hold invitations and password resets, so a key that expires cannot read them.");
        }
    }
}
