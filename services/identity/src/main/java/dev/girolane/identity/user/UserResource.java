package dev.girolane.identity.user;

import dev.girolane.identity.audit.Acts;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.paging.Page;
import dev.girolane.web.paging.Paging;
import io.quarkus.hibernate.reactive.panache.common.WithSession;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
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
import jakarta.ws.rs.core.Response;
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
    private final Acts acts;

    UserResource(ManageUsers manager, UserRepository users, Acts acts) {
        this.manager = manager;
        this.users = users;
        this.acts = acts;
    }

    @POST
    @Scope("users.write")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Invite a user",
            description = "They get a link by e-mail, good for 7 days. Inviting them again sends a new one.")
    @APIResponseSchema(value = UserView.class, responseCode = "201")
    public Uni<Response> inviteUser(@Context RoutingContext http, NewUser request) {
        return acts.once(http, act -> manager.invite(act, request).map(Answer::created));
    }

    @GET
    @Scope("users.read")
    @WithSession
    @Operation(summary = "List the account's users")
    public Uni<Page<UserView>> listUsers(@Context RoutingContext http, @BeanParam Paging paging) {
        return users.page(new Call(http).caller().accountId(), paging).map(page -> page.map(User::view));
    }

    @GET
    @Path("/{id}")
    @Scope("users.read")
    @WithSession
    @Operation(summary = "Read a user")
    public Uni<UserView> getUser(@Context RoutingContext http, @RestPath String id) {
        return users.visibleTo(new Call(http).caller(), id, LockModeType.NONE).map(User::view);
    }

    @PATCH
    @Path("/{id}")
    @Scope("users.write")
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(summary = "Change a user's role or name")
    public Uni<UserView> updateUser(@Context RoutingContext http, @RestPath String id, UserChange change) {
        return acts.run(http, act -> manager.change(act, id, change));
    }

    @POST
    @Path("/{id}/reset-totp")
    @Scope("users.write")
    @Operation(
            summary = "Switch off two-step sign-in for a user who has lost their authenticator",
            description = "Takes a sign-in within the last 5 minutes.")
    @APIResponseSchema(value = UserView.class, responseCode = "200")
    public Uni<Response> resetUserTotp(@Context RoutingContext http, @RestPath String id) {
        return acts.once(http, act -> manager.resetTotp(act, id).map(Answer::ok));
    }

    @POST
    @Path("/{id}/confirm")
    @Scope("users.write")
    @Operation(
            summary = "Confirm a user whom a key let in",
            description =
                    "They can then change payout accounts. For the operator, or an owner who signed in within 5 minutes.")
    @APIResponseSchema(value = UserView.class, responseCode = "200")
    public Uni<Response> confirmUser(@Context RoutingContext http, @RestPath String id) {
        return acts.once(http, act -> manager.confirm(act, id).map(Answer::ok));
    }

    @DELETE
    @Path("/{id}")
    @Scope("users.write")
    @Operation(summary = "Remove a user, and sign them out")
    public Uni<UserView> removeUser(@Context RoutingContext http, @RestPath String id) {
        return acts.run(http, act -> manager.remove(act, id));
    }
}
