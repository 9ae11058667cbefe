package dev.girolane.identity.oauth;

import com.nimbusds.common.contenttype.ContentType;
import com.nimbusds.oauth2.sdk.OAuth2Error;
import com.nimbusds.oauth2.sdk.ParseException;
import com.nimbusds.oauth2.sdk.TokenRequest;
import com.nimbusds.oauth2.sdk.TokenRevocationRequest;
import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import dev.girolane.identity.session.SignIns;
import dev.girolane.identity.token.AccessTokens;
import dev.girolane.runtime.Platform;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Open;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.server.Cancellable;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;

@Path("/connect")
@Tag(name = "OAuth")
@Produces(MediaType.APPLICATION_JSON)
@Cancellable(false)
public class OAuthResource {
    private static final int MAX_FORM_LENGTH = 16 * 1024;

    private final AuthenticateClient clients;
    private final IssueTokens issuer;
    private final AccessTokens tokens;
    private final SignIns signIns;
    private final URI publicUrl;

    private interface Parser<T> {
        T parse(HTTPRequest request) throws ParseException;
    }

    OAuthResource(
            AuthenticateClient clients, IssueTokens issuer, AccessTokens tokens, SignIns signIns, Platform platform) {
        this.clients = clients;
        this.issuer = issuer;
        this.tokens = tokens;
        this.signIns = signIns;
        this.publicUrl = URI.create(platform.publicUrl());
    }

    @POST
    @Path("/token")
    @Open
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    @Operation(
            summary = "Get an access token",
            description = "RFC 6749: `client_credentials`, `authorization_code` or `refresh_token`.")
    public Uni<Response> issueToken(@Context RoutingContext http, String form) {
        TokenRequest request = parse(http, form, TokenRequest::parse);
        return clients.of(request)
                .chain(client -> issuer.grant(Call.of(http), client, request))
                .map(OAuthError::granted);
    }

    @POST
    @Path("/revoke")
    @Open
    @Consumes(MediaType.APPLICATION_FORM_URLENCODED)
    @Operation(
            summary = "Revoke a token",
            description = "RFC 7009. A refresh token ends its whole sign-in. An unknown token is answered 200 too.")
    public Uni<Response> revokeToken(@Context RoutingContext http, String form) {
        TokenRevocationRequest request = parse(http, form, TokenRevocationRequest::parse);
        String token = request.getToken().getValue();
        return clients.of(request)
                .call(client -> signIns.revoke(Call.of(http), client.id(), token))
                .call(client -> tokens.revoke(client, token))
                .map(client -> OAuthError.json(200, "{}").build());
    }

    @ServerExceptionMapper
    Response refuse(Throwable failure, RoutingContext http) {
        return OAuthError.answer(failure, http);
    }

    private <T> T parse(RoutingContext http, String form, Parser<T> parser) {
        if (form.length() > MAX_FORM_LENGTH) {
            throw new OAuthError(OAuth2Error.INVALID_REQUEST, "The form may be 16 KiB at most.");
        }
        HTTPRequest request = new HTTPRequest(HTTPRequest.Method.POST, publicUrl);
        request.setEntityContentType(ContentType.APPLICATION_URLENCODED);
        request.setAuthorization(http.request().getHeader("Authorization"));
        request.setBody(form);
        try {
            return parser.parse(request);
        } catch (ParseException unreadable) {
            throw OAuthError.of(unreadable);
        } catch (IllegalArgumentException unreadable) {
            throw new OAuthError(OAuth2Error.INVALID_REQUEST, "The form has an empty value or a broken escape.");
        }
    }
}
