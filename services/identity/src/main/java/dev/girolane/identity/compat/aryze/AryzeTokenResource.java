package dev.girolane.identity.compat.aryze;

import static java.util.Objects.requireNonNullElse;

import com.nimbusds.oauth2.sdk.OAuth2Error;
import com.nimbusds.oauth2.sdk.Scope;
import dev.girolane.identity.oauth.AuthenticateClient;
import dev.girolane.identity.oauth.IssueTokens;
import dev.girolane.identity.oauth.OAuthError;
import dev.girolane.web.caller.Open;
import dev.girolane.web.input.RequestBody;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

@Path("/v1/auth/token")
@Open
@Tag(name = "OAuth")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class AryzeTokenResource {
    private final AuthenticateClient clients;
    private final IssueTokens issuer;

    public record JsonTokenRequest(
            @NotNull String grantType,
            @Nullable String clientId,
            @Nullable String clientSecret,
            @Nullable @Size(max = 4096) String scope)
            implements RequestBody.Tolerant {
        @Override
        public String toString() {
            return "JsonTokenRequest[hidden]";
        }
    }

    AryzeTokenResource(AuthenticateClient clients, IssueTokens issuer) {
        this.clients = clients;
        this.issuer = issuer;
    }

    @POST
    @Consumes(MediaType.APPLICATION_JSON)
    @Operation(
            summary = "Get an access token, with JSON",
            description = "For `client_credentials` only. The secret alone is enough.")
    public Uni<Response> issueTokenForJson(JsonTokenRequest request) {
        if (!request.grantType().equals("client_credentials")) {
            throw new OAuthError(OAuth2Error.UNSUPPORTED_GRANT_TYPE, "grant_type must be client_credentials.");
        }
        return clients.bySecret(
                        request.clientId(),
                        requireNonNullElse(request.clientSecret(), "").strip())
                .chain(client -> issuer.forClient(client, Scope.parse(request.scope())))
                .map(OAuthError::granted);
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        return OAuthError.answer(failure, http);
    }
}
