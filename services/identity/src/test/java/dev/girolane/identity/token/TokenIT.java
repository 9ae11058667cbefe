package dev.girolane.identity.token;

import static dev.girolane.testkit.Eventually.eventually;
import static io.restassured.RestAssured.given;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.identity.Api;
import dev.girolane.identity.App;
import dev.girolane.identity.Business;
import dev.girolane.identity.Member;
import dev.girolane.identity.OwnKeys;
import dev.girolane.testkit.TestClock;
import dev.girolane.web.caller.Tokens;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.security.Key;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.function.Consumer;
import org.jose4j.jwk.RsaJwkGenerator;
import org.jose4j.jws.JsonWebSignature;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.jwx.JsonWebStructure;
import org.jose4j.keys.HmacKey;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(OwnKeys.class)
class TokenIT {
    @Inject
    SigningKeys keys;

    @Inject
    TestClock clock;

    @Test
    void aKeyGetsTheSameTokenAgainUntilItsAccountChanges() {
        Business merchant = Business.merchant();
        String first = merchant.sandbox().exchange(200).get("token").asText();

        assertThat(merchant.sandbox().exchange(200).get("token").asText()).isEqualTo(first);
        assertThat(merchant.approved().sandbox().exchange(200).get("token").asText())
                .isNotEqualTo(first);
    }

    @Test
    void onlyASoundAccessTokenIsExchanged() throws Exception {
        Business merchant = Business.merchant();
        App app = App.register(merchant.live(), "");
        String good = app.asItself().credential();
        new Api(resigned(good, claims -> {})).exchange(200);

        for (String bad : unsound(good)) {
            new Api(bad).exchange(404);
        }
        new Api(app.tokensFor(Member.of(merchant, "owner")).get("id_token").asText()).exchange(404);
        new Api(merchant.live().exchange(200).get("token").asText()).exchange(404);
    }

    @Test
    void aServiceTakesOnlyASoundTokenFromTheGateway() throws Exception {
        Business merchant = Business.merchant();
        String good = merchant.live().exchange(200).get("token").asText();
        assertThat(statusWith(resigned(good, claims -> {}), "/v1/me")).isEqualTo(200);

        for (String bad : unsound(good)) {
            assertThat(statusWith(bad, "/v1/me")).isEqualTo(401);
        }
        assertThat(statusWith(App.register(merchant.live(), "").asItself().credential(), "/v1/me"))
                .isEqualTo(401);
        assertThat(statusWith(
                        Api.expect(200, Api.asService("collections").post(Tokens.SERVICE_TOKEN_PATH))
                                .get("token")
                                .asText(),
                        "/v1/me"))
                .isEqualTo(401);
        assertThat(statusWith(good, "/internal/accounts/" + merchant.id() + "/terms"))
                .isEqualTo(403);
    }

    @Test
    void aNewSigningKeyIsPublishedBeforeItSignsAndTheOldOneOutlivesItsTokens() throws Exception {
        Business merchant = Business.merchant();
        App app = App.register(merchant.live(), "");
        Api before = app.asItself();
        String old = keyOf(before);
        merchant.live().post("/v1/signing-keys", "", 403);

        String next = Business.operator()
                .live()
                .post("/v1/signing-keys", "", 201)
                .get("id")
                .asText();
        assertThat(published()).containsExactly(next, old);
        assertThat(keyOf(app.asItself())).isEqualTo(old);

        clock.advance(Duration.ofMinutes(3));
        assertThat(keyOf(app.asItself())).isEqualTo(next);
        // The verifier reads the key set at most once a second, which only a moved clock makes too seldom.
        eventually().untilAsserted(() -> before.get("/v1/me", 200));

        clock.advance(Duration.ofHours(2));
        assertThat(published()).containsExactly(next);
        before.exchange(404);
    }

    private List<String> unsound(String good) throws Exception {
        String[] parts = good.split("\\.");
        String header = new String(Base64.getUrlDecoder().decode(parts[0]), UTF_8).replace("RS256", "none");
        return List.of(
                resigned(good, claims -> claims.setExpirationTimeMinutesInTheFuture(-1)),
                resigned(good, claims -> claims.unsetClaim("exp")),
                resigned(good, claims -> claims.setAudience("https://elsewhere.example")),
                resigned(good, claims -> claims.setIssuer("https://elsewhere.example")),
                signed(
                        good,
                        claims -> {},
                        "RS256",
                        RsaJwkGenerator.generateJwk(2048).getPrivateKey()),
                signed(
                        good,
                        claims -> {},
                        "HS256",
                        new HmacKey(keys.current()
                                .await()
                                .indefinitely()
                                .getPublicKey()
                                .getEncoded())),
                Base64.getUrlEncoder().withoutPadding().encodeToString(header.getBytes(UTF_8)) + "." + parts[1] + ".");
    }

    private String resigned(String token, Consumer<JwtClaims> change) throws Exception {
        return signed(
                token, change, "RS256", keys.current().await().indefinitely().getPrivateKey());
    }

    private static String signed(String token, Consumer<JwtClaims> change, String algorithm, Key key) throws Exception {
        JsonWebSignature signature = (JsonWebSignature) JsonWebStructure.fromCompactSerialization(token);
        JwtClaims claims = JwtClaims.parse(signature.getUnverifiedPayload());
        change.accept(claims);
        JsonWebSignature again = new JsonWebSignature();
        again.setHeader("typ", signature.getHeader("typ"));
        again.setKeyIdHeaderValue(signature.getKeyIdHeaderValue());
        again.setAlgorithmHeaderValue(algorithm);
        again.setPayload(claims.toJson());
        again.setKey(key);
        return again.getCompactSerialization();
    }

    private static int statusWith(String token, String path) {
        return given().header("Authorization", "Bearer " + token).get(path).statusCode();
    }

    private static String keyOf(Api holder) throws Exception {
        return JsonWebStructure.fromCompactSerialization(holder.credential()).getKeyIdHeaderValue();
    }

    private static List<String> published() {
        JsonNode set = Api.expect(200, given().get(Tokens.JWKS_PATH));
        assertThat(set.findValues("d")).isEmpty();
        return set.findValuesAsText("kid");
    }
}
