package dev.girolane.identity;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.json.Json;
import dev.girolane.runtime.KeyExchange;
import dev.girolane.runtime.ServiceCredential;
import dev.girolane.web.caller.Tokens;
import io.restassured.http.ContentType;
import io.restassured.specification.RequestSpecification;
import org.jspecify.annotations.Nullable;

/** Calls this service as the gateway would: it exchanges the credential, and sends the token that it gets. */
public record Api(String credential, @Nullable String actingFor) {
    public Api(String credential) {
        this(credential, null);
    }

    /** The key that an answer has just shown. */
    public static Api key(JsonNode made) {
        return new Api(made.get("secret").asText());
    }

    public static RequestSpecification asService(String name) {
        return given().header("Authorization", ServiceCredential.basic(name, name + "-test-secret"))
                .contentType(ContentType.JSON);
    }

    public static JsonNode expect(int status, io.restassured.response.Response response) {
        assertThat(response.statusCode()).as(response.asString()).isEqualTo(status);
        return Json.read(response.asString(), JsonNode.class);
    }

    public static JsonNode internal(String service, String path, int status) {
        return expect(status, withTokenOf(service).get(path));
    }

    public static RequestSpecification withTokenOf(String service) {
        String token = expect(200, asService(service).post(Tokens.SERVICE_TOKEN_PATH))
                .get("token")
                .asText();
        return given().header("Authorization", "Bearer " + token).contentType(ContentType.JSON);
    }

    public Api actingFor(String account) {
        return new Api(credential, account);
    }

    public JsonNode exchange(int status) {
        return expect(
                status,
                asService("gateway")
                        .body(Json.write(new KeyExchange.Request(
                                credential, actingFor == null ? null : new AccountId(actingFor), false)))
                        .post(KeyExchange.PATH));
    }

    public RequestSpecification request() {
        return given().header(
                        "Authorization", "Bearer " + exchange(200).get("token").asText())
                .contentType(ContentType.JSON);
    }

    public JsonNode get(String path, int status) {
        return expect(status, request().get(path));
    }

    /** The body is JSON with single quotes. */
    public JsonNode post(String path, String body, int status) {
        return expect(status, request().body(body.replace('\'', '"')).post(path));
    }

    /** Sends it with that Idempotency-Key. */
    public JsonNode postOnce(String key, String path, String body, int status) {
        return expect(
                status,
                request()
                        .header("Idempotency-Key", key)
                        .body(body.replace('\'', '"'))
                        .post(path));
    }

    public JsonNode patch(String path, String body, int status) {
        return expect(status, request().body(body.replace('\'', '"')).patch(path));
    }

    public JsonNode put(String path, String body, int status) {
        return expect(status, request().body(body.replace('\'', '"')).put(path));
    }

    public JsonNode delete(String path, int status) {
        return expect(status, request().delete(path));
    }
}
