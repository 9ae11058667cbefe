package dev.girolane.acceptance.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.girolane.acceptance.harness.Reply;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import org.awaitility.Awaitility;
import org.awaitility.core.ConditionFactory;

/**
 * Calls an installation other than the one that the rest of the suite shares. Bodies are written with single quotes, and each
 * {@code %s} in one takes the next value.
 */
public record Api(URI gateway, Map<String, String> headers) {
    private static final String KEY = "Idempotency-Key";
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** The limit is far above any real wait: it ends a broken test, and measures nothing. */
    public static ConditionFactory eventually(String what) {
        return Awaitility.await(what)
                .atMost(Duration.ofSeconds(Long.getLong("girolane.patience", 180)))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(200))
                .pollInSameThread();
    }

    public static String id(JsonNode object) {
        return object.required("id").asText();
    }

    public Api with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Api(gateway, more);
    }

    public Api withKey(String key) {
        return with("Authorization", "Bearer " + key);
    }

    public Api anonymous() {
        return new Api(gateway, Map.of());
    }

    public JsonNode get(String path) {
        return call("GET", path, "");
    }

    public JsonNode post(String path) {
        return call("POST", path, "");
    }

    public JsonNode post(String path, String body, Object... values) {
        return call("POST", path, body, values);
    }

    /** Fails unless the answer is a success. */
    public JsonNode call(String method, String path, String body, Object... values) {
        boolean needsKey = method.equals("POST") && path.startsWith("/v1/") && !headers.containsKey(KEY);
        Api caller = needsKey ? with(KEY, UUID.randomUUID().toString()) : this;
        Reply reply =
                caller.sendUntilServed(method, path, body.replace('\'', '"').formatted(values));
        assertThat(reply.status()).as("%s %s: %s", method, path, reply.body()).isBetween(200, 299);
        return reply.body().isEmpty() ? MissingNode.getInstance() : reply.json();
    }

    /** Tries again as the API asks its callers to, when a rate limit is reached or a service is slow to answer. */
    public Reply sendUntilServed(String method, String path, String body) {
        return eventually(method + " " + path + " is served")
                .until(
                        () -> send(method, path, body),
                        reply -> !Set.of(429, 503, 504).contains(reply.status())
                                && !(reply.status() == 409 && reply.body().contains("request_in_progress")));
    }

    public Reply postForm(String path, String form) {
        return with("Content-Type", "application/x-www-form-urlencoded").send("POST", path, form);
    }

    /** Sends the body as it is, and follows no redirect. */
    public Reply send(String method, String path, String body) {
        return send(method, path, body.getBytes(UTF_8));
    }

    public void upload(String path, String type, byte[] file) {
        Reply reply = with("Content-Type", type).send("PUT", path, file);
        assertThat(reply.status()).as(reply.body()).isBetween(200, 299);
    }

    private Reply send(String method, String path, byte[] body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(gateway.resolve(path))
                .timeout(Duration.ofMinutes(1))
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
        if (body.length > 0) {
            request.header("Content-Type", "application/json");
        }
        headers.forEach(request::setHeader);
        HttpResponse<String> response = HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
        return new Reply(response.statusCode(), response.headers(), response.body());
    }

    public JsonNode await(String path, String field, Object value) {
        return eventually(path + " has " + field + " " + value)
                .until(() -> get(path), now -> now.at("/" + field).asText().equals(value.toString()));
    }

    public JsonNode awaitListed(String path, Predicate<JsonNode> wanted) {
        return eventually(path + " lists what is looked for")
                .until(() -> get(path).get("data").valueStream().filter(wanted).findFirst(), Optional::isPresent)
                .orElseThrow();
    }
}
