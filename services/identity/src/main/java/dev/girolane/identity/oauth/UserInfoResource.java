package dev.girolane.identity.oauth;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.girolane.identity.user.UserRepository;
import dev.girolane.model.account.Role;
import dev.girolane.model.id.AccountId;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.RequiresScope;
import dev.girolane.web.caller.Scope;
import dev.girolane.web.problem.Problem;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jspecify.annotations.Nullable;

@Path("/connect/userinfo")
@RequiresScope(Scope.OPENID)
@Tag(name = "OAuth")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class UserInfoResource {
    private final UserRepository users;

    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record UserInfo(
            String sub,
            String email,
            boolean emailVerified,
            @Nullable String name,
            AccountId accountId,
            Role role) {}

    UserInfoResource(UserRepository users) {
        this.users = users;
    }

    @GET
    @Operation(summary = "Read the claims of the user who signed in")
    public Uni<UserInfo> getUserInfo(@Context Call call) {
        Caller.Person person = Optional.ofNullable(call.caller().user())
                .orElseThrow(() ->
                        Problem.forbidden("user_required", "This route takes the token of a user who has signed in."));
        return users.read(person.id())
                .map(found -> found.map(user ->
                                new UserInfo(user.id(), user.email(), true, user.name(), user.accountId(), user.role()))
                        .orElseThrow(() -> Problem.notFound("user")));
    }

    /** OpenID Connect asks for both methods. */
    @POST
    @Operation(hidden = true)
    public Uni<UserInfo> postUserInfo(@Context Call call) {
        return getUserInfo(call);
    }
}
