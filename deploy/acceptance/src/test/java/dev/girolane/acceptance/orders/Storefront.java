package dev.girolane.acceptance.orders;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Site;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A shop's own server on loopback: it serves one page at every path, and answers webhooks with their id. */
final class Storefront implements AutoCloseable {
    private final HttpServer server;
    private final List<Site.Received> webhooks = new CopyOnWriteArrayList<>();
    private volatile String page = "";
    private volatile int status = 200;

    Storefront() {
        try {
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        server.createContext("/", this::serve);
        server.start();
    }

    String url(String path) {
        return "http://127.0.0.1:" + server.getAddress().getPort() + path;
    }

    void show(String html) {
        page = "<!doctype html><meta name=viewport content='width=device-width'><body style='margin:0'>" + html;
    }

    void answerWith(int next) {
        status = next;
    }

    List<Site.Received> webhooks() {
        return List.copyOf(webhooks);
    }

    Site.Received awaitWebhook(String... texts) {
        return Platform.eventually()
                .until(
                        () -> webhooks.stream()
                                .filter(webhook -> Stream.of(texts).allMatch(webhook.body()::contains))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            String answer = page;
            int code = status;
            if (exchange.getRequestMethod().equals("POST")) {
                Site.Received webhook = new Site.Received(
                        exchange.getRequestHeaders().entrySet().stream()
                                .collect(Collectors.toMap(
                                        header -> header.getKey().toLowerCase(Locale.ROOT), Map.Entry::getValue)),
                        new String(exchange.getRequestBody().readAllBytes(), UTF_8));
                webhooks.add(webhook);
                answer = Stock.json("{'id':'%s'}", webhook.json().path("id").asText());
            }
            exchange.getResponseHeaders().add("Content-Type", "text/html;charset=utf-8");
            exchange.sendResponseHeaders(code, 0);
            exchange.getResponseBody().write(answer.getBytes(UTF_8));
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
