package dev.girolane.identity.oauth;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.identity.Api;
import dev.girolane.identity.App;
import dev.girolane.identity.Business;
import dev.girolane.identity.Member;
import dev.girolane.identity.OwnKeys;
import dev.girolane.testkit.TestClock;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.Response;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@QuarkusTest
@QuarkusTestResource(OwnKeys.class)
class OAuthIT {
    // The example in RFC 7636.
    private static final String VERIFIER = "&code_verifier=dBjftJeZ4CVP-mB92K27uhbUJU1p1r_wW1gFWFOEjXk";
    private static final String CHALLENGE =
            "&code_challenge=E9Melhoa2OwvFrEMTJguCHaoeK1t8URWbuGJSstw-cM&code_challenge_method=S256";

    @Inject
    TestClock clock;

    private Business merchant;

    @BeforeEach
    void openAnAccount() {
        merchant = Business.merchant();
    }

    @Test
    void aClientGetsAnHoursTokenByFormBasicOrJson() {
        App app = App.register(merchant.sandbox(), "");
        JsonNode byForm = app.token("grant_type=client_credentials&scope=paymentinitiation%20corporate", 200);
        JsonNode byBasic = Api.expect(
                200,
                given().auth()
                        .preemptive()
                        .basic(app.id(), app.secret())
                        .formParam("grant_type", "client_credentials")
                        .post("/connect/token"));
        JsonNode byJson =
                Api.expect(200, json("{'grant_type':'client_credentials','client_secret':'" + app.secret() + "'}"));

        assertThat(byForm.get("scope").asText()).isEqualTo("paymentinitiation corporate");
        assertThat(List.of(byForm, byBasic, byJson)).allSatisfy(answer -> {
            assertThat(answer.get("expires_in").asInt()).isEqualTo(3600);
            assertThat(answer.get("token_type").asText()).isEqualTo("Bearer");
        });
        access(byForm).get("/v1/me", 403);
        assertThat(access(byJson).get("/v1/me", 200).get("mode").asText()).isEqualTo("sandbox");
    }

    @Test
    void badTokenRequestsAreRefusedInOAuthsWords() {
        App app = App.register(merchant.sandbox(), ",'scopes':['payments.write']");
        App other = App.register(merchant.sandbox(), "");
        assertThat(error(new App(app.id(), other.secret()).token("grant_type=client_credentials", 401)))
                .isEqualTo("invalid_client");
        assertThat(error(Api.expect(401, json("{'grant_type':'client_credentials','client_secret':'wrong'}"))))
                .isEqualTo("invalid_client");
        assertThat(error(Api.expect(400, json("{")))).isEqualTo("invalid_request");
        assertThat(error(app.token("grant_type=client_credentials&scope=refunds.write", 400)))
                .isEqualTo("invalid_scope");
        assertThat(error(app.token("grant_type=password&username=a&password=b", 400)))
                .isEqualTo("unsupported_grant_type");
        assertThat(error(app.token("scope=payments.read", 400))).isEqualTo("invalid_request");
        assertThat(error(app.redeem("%00", "", 400))).startsWith("invalid_");
        assertThat(error(Api.expect(400, App.form("/connect/token", "")))).isEqualTo("invalid_request");
        assertThat(new App(app.id(), null)
                        .call("/connect/token", "grant_type=client_credentials")
                        .statusCode())
                .isBetween(400, 401);
    }

    @Test
    void revokingATokenOrItsClientEndsIt() {
        App app = App.register(merchant.sandbox(), "");
        Api first = app.asItself();
        Api second = app.asItself();
        App.register(merchant.sandbox(), "")
                .call("/connect/revoke", "token=" + first.credential())
                .then()
                .statusCode(200);
        first.exchange(200);

        app.call("/connect/revoke", "token=" + first.credential()).then().statusCode(200);
        first.exchange(404);
        String renewed = merchant.sandbox()
                .post("/v1/oauth-clients/" + app.id() + "/rotate-secret", "", 200)
                .get("client_secret")
                .asText();
        app.token("grant_type=client_credentials", 401);
        new App(app.id(), renewed).asItself().exchange(200);
        merchant.sandbox().patch("/v1/oauth-clients/" + app.id(), "{'scopes':['payments.read']}", 200);
        second.get("/v1/me", 403);
        assertThat(Api.internal("pis-gateway", "/internal/oauth-clients/" + app.id(), 200)
                        .at("/redirect_uris/0")
                        .asText())
                .isEqualTo(App.CALLBACK);

        merchant.sandbox().delete("/v1/oauth-clients/" + app.id(), 200);
        second.exchange(404);
        Api.internal("pis-gateway", "/internal/oauth-clients/" + app.id(), 404);
    }

    @Test
    void aPublicClientMustProveThatItAskedForTheCode() {
        App app = App.register(merchant.live(), ",'type':'public'");
        Member user = Member.of(merchant, "viewer");
        assertThat(App.parameter(authorize(app.query()), "error")).isEqualTo("invalid_request");
        assertThat(App.parameter(authorize(app.query() + CHALLENGE.replace("S256", "plain")), "error"))
                .isEqualTo("invalid_request");
        assertThat(authorize(app.query() + CHALLENGE).asString()).contains("Back &lt;b&gt;office");

        Response back = app.givePassword(user, CHALLENGE + "&scope=openapi");
        String code = App.parameter(back, "code");
        assertThat(App.parameter(back, "state")).isEqualTo("s1");
        app.redeem(code, "", 400);
        app.redeem(code, VERIFIER.replace("dBj", "xxx"), 400);
        app.token(
                "grant_type=authorization_code&code=" + code + "&redirect_uri=https://shop.example/other" + VERIFIER,
                400);
        App.register(merchant.live(), "").redeem(code, VERIFIER, 400);
        Api signedIn = access(app.redeem(code, VERIFIER, 200));
        assertThat(signedIn.get("/connect/userinfo", 200).get("email").asText()).isEqualTo(user.email());

        app.redeem(code, VERIFIER, 400);
        signedIn.exchange(404);
    }

    @ParameterizedTest
    @ValueSource(strings = {"callback/", "callback%3Fx%3D1", "Callback", "callback/../callback"})
    void nothingIsSentToAUriThatIsNotRegisteredExactly(String ending) {
        Response page = authorize(App.register(merchant.live(), "").query().replace("callback", ending));
        assertThat(page.statusCode()).isEqualTo(400);
        assertThat(page.header("Location")).isNull();
    }

    @Test
    void aRefreshTokenThatIsUsedTwiceEndsItsSignIn() {
        App app = App.register(merchant.live(), "");
        JsonNode first = app.tokensFor(Member.of(merchant, "owner"));
        JsonNode second = refresh(app, first, 200);
        access(second).get("/v1/me", 200);

        assertThat(error(refresh(app, first, 400))).isEqualTo("invalid_grant");

        refresh(app, second, 400);
        access(second).exchange(404);
        assertThat(merchant.live()
                        .get("/v1/audit-log", 200)
                        .at("/data/0/action")
                        .asText())
                .isEqualTo("sign_in.reuse_detected");
    }

    @Test
    void codesAndSignInsEnd() {
        App app = App.register(merchant.live(), "");
        Member user = Member.of(merchant, "owner");
        String code = App.parameter(app.givePassword(user, ""), "code");
        JsonNode revoked = app.tokensFor(user);
        JsonNode kept = app.tokensFor(user);

        app.call("/connect/revoke", "token=" + revoked.get("refresh_token").asText())
                .then()
                .statusCode(200);
        access(revoked).exchange(404);
        clock.advance(Duration.ofMinutes(3));
        app.redeem(code, "", 400);
        JsonNode later = refresh(app, kept, 200);
        clock.advance(Duration.ofDays(30));
        refresh(app, later, 400);
    }

    @Test
    void onlyTheOperatorsClientsServeOtherAccountsUsers() {
        Member user = Member.of(merchant, "owner");
        assertThat(App.parameter(App.register(Business.merchant().live(), "").givePassword(user, ""), "error"))
                .isEqualTo("access_denied");

        Api signedIn = App.register(Business.operator().live(), "").signIn(user);

        assertThat(signedIn.get("/v1/me", 200).get("account_id").asText()).isEqualTo(merchant.id());
        signedIn.post(merchant.path() + "/kyb/approve", "", 403);
        merchant.sandbox().post("/v1/oauth-clients", "{'name':'Live','mode':'live'}", 403);
        merchant.live().post("/v1/oauth-clients", "{'name':'Script','redirect_uris':['javascript:alert(1)']}", 422);
    }

    private static Response authorize(String query) {
        return given().urlEncodingEnabled(false).redirects().follow(false).get("/connect/authorize" + query);
    }

    private static Response json(String body) {
        return given().contentType("application/json")
                .body(body.replace('\'', '"'))
                .post("/v1/auth/token");
    }

    private static JsonNode refresh(App app, JsonNode tokens, int status) {
        return app.token(
                "grant_type=refresh_token&refresh_token="
                        + tokens.get("refresh_token").asText(),
                status);
    }

    private static Api access(JsonNode tokens) {
        return new Api(tokens.get("access_token").asText());
    }

    private static String error(JsonNode answer) {
        return answer.get("error").asText();
    }
}
