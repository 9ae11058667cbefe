package dev.girolane.acceptance.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.girolane.model.json.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;

/** A merchant's own server on loopback: it takes webhooks, and is where payers return to. */
public final class Site implements AutoCloseable {
    private final HttpServer server;
    private final List<Received> webhooks = new CopyOnWriteArrayList<>();

    /** @param headers by their names in lower case */
    public record Received(Map<String, List<String>> headers, String body) {
        public JsonNode json() {
            return Json.read(body, JsonNode.class);
        }

        public String header(String name) {
            return headers.get(name).get(0);
        }
    }

    public Site() {
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        server.createContext("/", this::serve);
        server.start();
    }

    public String url(String path) {
        return "http://127.0.0.1:" + server.getAddress().getPort() + path;
    }

    /** Adds this site as an endpoint, and answers its secret. */
    public String subscribe(Merchant merchant, String format) {
        return merchant.api()
                .post("/v1/webhook-endpoints", "{\"url\":\"%s\",\"format\":\"%s\"}".formatted(url("/webhooks"), format))
                .expect(201)
                .get("secret")
                .asText();
    }

    public List<Received> webhooks() {
        return List.copyOf(webhooks);
    }

    /** The first webhook of that type whose body has that text, such as an id. */
    public Received awaitWebhook(String type, String text) {
        return Platform.eventually()
                .until(
                        () -> webhooks.stream()
                                .filter(webhook ->
                                        webhook.json().path("type").asText().equals(type)
                                                && webhook.body().contains(text))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            if (exchange.getRequestMethod().equals("POST")) {
                Map<String, List<String>> headers = new HashMap<>();
                exchange.getRequestHeaders()
                        .forEach((name, values) -> headers.put(name.toLowerCase(Locale.ROOT), values));
                webhooks.add(new Received(
                        headers, new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
            }
            exchange.getResponseHeaders().add("Content-Type", "text/plain");
            exchange.sendResponseHeaders(200, 2);
            exchange.getResponseBody().write("ok".getBytes(UTF_8));
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
