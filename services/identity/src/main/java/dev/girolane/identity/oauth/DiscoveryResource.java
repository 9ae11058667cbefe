package dev.girolane.identity.oauth;

import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.oauth2.sdk.GrantType;
import com.nimbusds.oauth2.sdk.ResponseMode;
import com.nimbusds.oauth2.sdk.ResponseType;
import com.nimbusds.oauth2.sdk.Scope;
import com.nimbusds.oauth2.sdk.auth.ClientAuthenticationMethod;
import com.nimbusds.oauth2.sdk.id.Issuer;
import com.nimbusds.oauth2.sdk.pkce.CodeChallengeMethod;
import com.nimbusds.openid.connect.sdk.SubjectType;
import com.nimbusds.openid.connect.sdk.op.OIDCProviderMetadata;
import dev.girolane.database.Steps;
import dev.girolane.identity.access.Scopes;
import dev.girolane.runtime.Platform;
import dev.girolane.web.caller.Open;
import dev.girolane.web.caller.Tokens;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.net.URI;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

@Path("/.well-known/openid-configuration")
@Open
@Tag(name = "OAuth")
@Produces(MediaType.APPLICATION_JSON)
public class DiscoveryResource {
    private final String document;

    DiscoveryResource(Platform platform) {
        String base = platform.publicUrl();
        List<ClientAuthenticationMethod> methods = List.of(
                ClientAuthenticationMethod.CLIENT_SECRET_BASIC,
                ClientAuthenticationMethod.CLIENT_SECRET_POST,
                ClientAuthenticationMethod.NONE);
        OIDCProviderMetadata provider = new OIDCProviderMetadata(
                new Issuer(base), List.of(SubjectType.PUBLIC), URI.create(base + Tokens.JWKS_PATH));
        provider.setAuthorizationEndpointURI(URI.create(base + "/connect/authorize"));
        provider.setTokenEndpointURI(URI.create(base + "/connect/token"));
        provider.setRevocationEndpointURI(URI.create(base + "/connect/revoke"));
        provider.setUserInfoEndpointURI(URI.create(base + "/connect/userinfo"));
        provider.setResponseTypes(List.of(ResponseType.CODE));
        provider.setResponseModes(List.of(ResponseMode.QUERY));
        provider.setGrantTypes(
                List.of(GrantType.AUTHORIZATION_CODE, GrantType.REFRESH_TOKEN, GrantType.CLIENT_CREDENTIALS));
        provider.setCodeChallengeMethods(List.of(CodeChallengeMethod.S256));
        provider.setTokenEndpointAuthMethods(methods);
        provider.setRevocationEndpointAuthMethods(methods);
        provider.setIDTokenJWSAlgs(List.of(JWSAlgorithm.RS256));
        provider.setScopes(Scope.parse(Stream.concat(Scopes.FREE.stream(), Scopes.NAMED.stream())
                .sorted()
                .toList()));
        provider.setClaims(List.of("sub", "auth_time", "email", "email_verified", "name", "account_id", "role"));
        provider.setSupportsAuthorizationResponseIssuerParam(true);
        provider.setSupportsRequestURIParam(false);
        this.document = provider.toJSONObject().toJSONString();
    }

    @GET
    @Operation(summary = "The OpenID Connect discovery document")
    public Uni<String> getOpenIdConfiguration() {
        return Steps.just(document);
    }
}
