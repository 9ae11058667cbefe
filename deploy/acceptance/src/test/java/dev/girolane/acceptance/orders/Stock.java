package dev.girolane.acceptance.orders;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Together;
import dev.girolane.model.json.Json;
import java.security.GeneralSecurityException;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** What the tests of orders share. Their JSON has single quotes for double ones. */
final class Stock {
    private Stock() {}

    static String json(String template, Object... values) {
        return template.strip().formatted(values).replace('\'', '"');
    }

    static JsonNode tree(String template, Object... values) {
        return Json.read(json(template, values), JsonNode.class);
    }

    static JsonNode add(Client owner, String kind, String fields) {
        return owner.post("/v1/" + kind, json(fields)).expect(201);
    }

    static String idOf(JsonNode object) {
        return object.get("id").asText();
    }

    static JsonNode key(String account, String scope) {
        return add(
                Platform.liveOperator(),
                "accounts/" + account + "/api-keys",
                "{'mode':'sandbox','scopes':['" + scope + "']}");
    }

    static Client scoped(String account, String scope) {
        return new Client(key(account, scope).get("secret").asText());
    }

    static JsonNode awaitStatus(Client owner, String path, String status) {
        return Platform.eventually()
                .until(
                        () -> owner.get(path).expect(200),
                        found -> found.get("status").asText().equals(status));
    }

    static String hmac(String secret, String text) throws GeneralSecurityException {
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(secret.getBytes(UTF_8), "HmacSHA256"));
        return HexFormat.of().formatHex(mac.doFinal(text.getBytes(UTF_8)));
    }

    static <T> List<T> together(int count, IntFunction<T> call) throws InterruptedException, ExecutionException {
        AtomicInteger next = new AtomicInteger();
        return Together.times(count, () -> call.apply(next.getAndIncrement()));
    }
}
