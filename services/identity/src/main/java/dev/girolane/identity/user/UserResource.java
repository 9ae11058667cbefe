package dev.girolane.identity.user;

import dev.girolane.identity.audit.AuditedTransactions;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import io.quarkus.hibernate.reactive.panache.common.WithSession;
import io.smallrye.mutiny.Uni;
import jakarta.persistence.LockModeType;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponseSchema;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.server.Cancellable;

@Path("/v1/users")
@Tag(name = "Users")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class UserResource {
    private final ManageUsers manager;
    private final UserRepository users;
    private final AuditedTransactions transactions;

    UserResource(ManageUsers manager, UserRepository users, AuditedTransactions transactions) {
        this.manager = manager;
        this.users = users;
        this.transactions = transactions;
    }

    @POST
    @RequiresScope(Scope.USERS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Invite a user",
            description = "They get a link by e-mail, good for 7 days. Inviting them again sends a new one.")
    @APIResponseSchema(value = UserView.class, responseCode = "201")
    public Uni<Answer> inviteUser(@Context Call call, NewUser request) {
        return transactions.once(
                call, audited -> manager.invite(audited, request).map(Answer::created));
    }

    @GET
    @RequiresScope(Scope.USERS_READ)
    @WithSession
    @Operation(summary = "List the account's users")
    public Uni<Page<UserView>> listUsers(@Context Call call, @BeanParam Paging paging) {
        return users.page(call.caller().accountId(), paging).map(page -> page.map(User::view));
    }

    @GET
    @Path("/{id}")
    @RequiresScope(Scope.USERS_READ)
    @WithSession
    @Operation(summary = "Read a user")
    public Uni<UserView> getUser(@Context Call call, @RestPath String id) {
        return users.visibleTo(call.caller(), id, LockModeType.NONE).map(User::view);
    }

    @PATCH
    @Path("/{id}")
    @RequiresScope(Scope.USERS_WRITE)
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Change a user's role or name")
    public Uni<UserView> updateUser(@Context Call call, @RestPath String id, UserChange change) {
        return transactions.run(call, audited -> manager.change(audited, id, change));
    }

    @POST
    @Path("/{id}/reset-totp")
    @RequiresScope(Scope.USERS_WRITE)
    @Operation(
            summary = "Switch off two-step sign-in for a user who has lost their authenticator",
            description = "Takes a sign-in within the last 5 minutes.")
    @APIResponseSchema(value = UserView.class, responseCode = "200")
    public Uni<Answer> resetUserTotp(@Context Call call, @RestPath String id) {
        return transactions.once(call, audited -> manager.resetTotp(audited, id).map(Answer::ok));
    }

    @POST
    @Path("/{id}/confirm")
    @RequiresScope(Scope.USERS_WRITE)
    @Operation(
            summary = "Confirm a user whom a key or a reseller let in",
            description =
                    "They can then change payout accounts. For the operator, or an owner who signed in within 5 minutes. Only the operator's call clears `invited_by_reseller`.")
    @APIResponseSchema(value = UserView.class, responseCode = "200")
    public Uni<Answer> confirmUser(@Context Call call, @RestPath String id) {
        return transactions.once(call, audited -> manager.confirm(audited, id).map(Answer::ok));
    }

    @DELETE
    @Path("/{id}")
    @RequiresScope(Scope.USERS_WRITE)
    @Operation(summary = "Remove a user, and sign them out")
    public Uni<UserView> removeUser(@Context Call call, @RestPath String id) {
        return transactions.run(call, audited -> manager.remove(audited, id));
    }
}
