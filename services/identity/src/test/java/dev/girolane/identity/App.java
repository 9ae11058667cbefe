package dev.girolane.identity;

import static io.restassured.RestAssured.given;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.restassured.response.Response;
import java.net.URLEncoder;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An OAuth client, which sends its users' forms as a browser would. */
public record App(String id, @Nullable String secret, String callback) {
    public static final String CALLBACK = "https://shop.example/callback";

    public App(String id, @Nullable String secret) {
        this(id, secret, CALLBACK);
    }

    public App returningTo(String other) {
        return new App(id, secret, other);
    }

    /** @param more further fields, each after a comma */
    public static App register(Api owner, String more) {
        JsonNode client = owner.post(
                "/v1/oauth-clients", "{'name':'Back <b>office','redirect_uris':['" + CALLBACK + "']" + more + "}", 201);
        return new App(
                client.get("client_id").asText(), client.path("client_secret").textValue());
    }

    public static Response form(String path, String form) {
        return given().urlEncodingEnabled(false)
                .redirects()
                .follow(false)
                .contentType("application/x-www-form-urlencoded; charset=UTF-8")
                .body(form)
                .post(path);
    }

    public static String parameter(Response redirect, String name) {
        assertThat(redirect.statusCode()).as(redirect.asString()).isEqualTo(303);
        return find(redirect.header("Location"), "[?&]" + name + "=([^&]*)");
    }

    public static String find(String text, String pattern) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .findFirst()
                .orElseThrow(() -> new AssertionError(pattern + " is not in " + text))
                .group(1);
    }

    public String query() {
        return "?response_type=code&state=s1&client_id=" + id + "&redirect_uri=" + URLEncoder.encode(callback, UTF_8);
    }

    public Response call(String path, String form) {
        return form(path, form + "&client_id=" + id + (secret == null ? "" : "&client_secret=" + secret));
    }

    public JsonNode token(String form, int status) {
        return Api.expect(status, call("/connect/token", form));
    }

    public Api asItself() {
        return new Api(
                token("grant_type=client_credentials", 200).get("access_token").asText());
    }

    public Response givePassword(Member user, String moreQuery) {
        return form(
                "/connect/sign-in" + query() + moreQuery,
                "email=" + URLEncoder.encode(user.email(), UTF_8) + "&password="
                        + URLEncoder.encode(user.password(), UTF_8));
    }

    public JsonNode redeem(String code, String more, int status) {
        return token("grant_type=authorization_code&code=" + code + "&redirect_uri=" + callback + more, status);
    }

    public JsonNode tokensFor(Member user) {
        return redeem(parameter(givePassword(user, "&scope=openid+*"), "code"), "", 200);
    }

    public Api signIn(Member user) {
        return new Api(tokensFor(user).get("access_token").asText());
    }
}
