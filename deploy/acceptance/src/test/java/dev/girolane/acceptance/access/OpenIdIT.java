package dev.girolane.acceptance.access;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Browser;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Site;
import io.vertx.core.Vertx;
import io.vertx.ext.auth.User;
import io.vertx.ext.auth.oauth2.OAuth2Auth;
import io.vertx.ext.auth.oauth2.OAuth2AuthorizationURL;
import io.vertx.ext.auth.oauth2.OAuth2FlowType;
import io.vertx.ext.auth.oauth2.OAuth2Options;
import io.vertx.ext.auth.oauth2.Oauth2Credentials;
import io.vertx.ext.auth.oauth2.providers.OpenIDConnectAuth;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Vert.x's client shares no code with the server's Nimbus, and is told only the issuer. */
class OpenIdIT {
    static final String PASSWORD = "a password for the browser";

    // The example in RFC 7636.
    private static final String VERIFIER = "dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk";
    private static final String CHALLENGE = "E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM";

    private final Vertx vertx = Vertx.vertx();
    private final Merchant merchant = Merchant.open();

    @AfterEach
    void stop() {
        done(vertx.close());
    }

    @Test
    void anInvitedUserSignsInToAnIndependentClient() throws IOException {
        String email = merchant.id() + "@shop.example";
        Platform.liveOperator()
                .with("Girolane-Account", merchant.id())
                .post("/v1/users", "{\"email\":\"" + email + "\",\"role\":\"viewer\"}")
                .expect(201);
        try (Site site = new Site();
                Browser browser = new Browser()) {
            browser.open(invitationLink());
            browser.find("#password").sendKeys(PASSWORD);
            browser.click("button");
            browser.awaitText("h1", "Your password is set");

            String callback = site.url("/callback");
            JsonNode client = Platform.liveOperator()
                    .post("/v1/oauth-clients", "{\"name\":\"Dashboard\",\"redirect_uris\":[\"" + callback + "\"]}")
                    .expect(201);
            OAuth2Auth provider = done(OpenIDConnectAuth.discover(
                    vertx,
                    new OAuth2Options()
                            .setSite(Platform.baseUrl().toString())
                            .setClientId(client.get("client_id").asText())
                            .setClientSecret(client.get("client_secret").asText())));
            browser.open(provider.authorizeURL(new OAuth2AuthorizationURL()
                    .setRedirectUri(callback)
                    .setScopes(List.of("openid", "*"))
                    .setState("s1")
                    .putAdditionalParameter("nonce", "n1")
                    .putAdditionalParameter("code_challenge", CHALLENGE)
                    .putAdditionalParameter("code_challenge_method", "S256")));
            browser.find("#email").sendKeys(email);
            browser.screenshot("sign-in");
            browser.find("#password").sendKeys(PASSWORD);
            browser.click("button");
            String code =
                    first("code=(\\w+)", browser.awaitUrl(callback).getQuery()).orElseThrow();

            User user = done(provider.authenticate(new Oauth2Credentials()
                    .setFlow(OAuth2FlowType.AUTH_CODE)
                    .setCode(code)
                    .setRedirectUri(callback)
                    .setCodeVerifier(VERIFIER)));
            // The library keeps an ID token's claims only once it has verified them.
            assertThat(user.attributes().getJsonObject("idToken").getMap())
                    .containsEntry("nonce", "n1")
                    .containsEntry("email", email);
            assertThat(done(provider.userInfo(user)).getString("role")).isEqualTo("viewer");

            User refreshed = done(provider.refresh(user));
            Client api = new Client(refreshed.principal().getString("access_token")).with("Girolane-Mode", "sandbox");
            api.get("/v1/payments/" + merchant.createPayment()).expect(200);
            api.post("/v1/payments", "{\"amount\":100,\"currency\":\"EUR\"}").expect(403);

            done(provider.revoke(refreshed, "refresh_token"));
            Platform.eventually().until(() -> api.get("/v1/me").status() == 401);
            provider.close();
        }
    }

    private String invitationLink() {
        return Platform.eventually()
                .until(
                        () -> first(
                                "(http://[^\"\\\\]+ticket=\\w+)",
                                Platform.liveOperator()
                                        .with("Girolane-Account", merchant.id())
                                        .get("/v1/sandbox/messages")
                                        .body()),
                        Optional::isPresent)
                .orElseThrow();
    }

    private static Optional<String> first(String pattern, String text) {
        return Pattern.compile(pattern).matcher(text).results().findFirst().map(found -> found.group(1));
    }

    private static <T> T done(io.vertx.core.Future<T> step) {
        return step.toCompletionStage().toCompletableFuture().join();
    }
}
