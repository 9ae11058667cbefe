package dev.girolane.webhooks.harness;

import static dev.girolane.testkit.Eventually.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import dev.girolane.model.json.Json;
import io.quarkus.runtime.Startup;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** One HTTP server for the whole run. Each test listens at paths of its own. */
@Singleton
@Startup
public final class Receiver {
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final HttpServer server;
    private final URI base;

    public record Received(String method, String path, com.sun.net.httpserver.Headers headers, String body) {
        public String header(String name) {
            return headers.getFirst(name);
        }

        public JsonNode json() {
            return Json.read(body, JsonNode.class);
        }
    }

    public record Reply(int status, String body) {}

    public static final class Listener {
        private final String url;
        private final List<Received> received = new CopyOnWriteArrayList<>();
        private volatile Function<Received, Reply> replies = request -> new Reply(200, "ok");

        Listener(String url) {
            this.url = url;
        }

        public String url() {
            return url;
        }

        public List<Received> received() {
            return List.copyOf(received);
        }

        public List<Received> await(int count) {
            return eventually().until(this::received, all -> all.size() >= count);
        }

        public void answer(int status, String body) {
            answer(request -> new Reply(status, body));
        }

        public void answer(Function<Received, Reply> rule) {
            replies = rule;
        }
    }

    Receiver(@ConfigProperty(name = "girolane.twilio-url") URI base) throws IOException {
        this.base = base;
        server = HttpServer.create(new InetSocketAddress(base.getHost(), base.getPort()), 256);
        server.setExecutor(threads);
        server.start();
    }

    public Listener listen() {
        return listen("/" + UUID.randomUUID());
    }

    public Listener listen(String path) {
        Listener listener = new Listener(base + path);
        server.createContext(path, exchange -> {
            try (exchange) {
                Function<Received, Reply> rule = listener.replies;
                Received request = new Received(
                        exchange.getRequestMethod(),
                        exchange.getRequestURI().getPath(),
                        exchange.getRequestHeaders(),
                        new String(exchange.getRequestBody().readAllBytes(), UTF_8));
                listener.received.add(request);
                Reply reply = rule.apply(request);
                byte[] body = reply.body().getBytes(UTF_8);
                if (reply.status() / 100 == 3) {
                    exchange.getResponseHeaders().add("Location", reply.body());
                }
                exchange.sendResponseHeaders(reply.status(), body.length == 0 ? -1 : body.length);
                exchange.getResponseBody().write(body);
            }
        });
        return listener;
    }

    @PreDestroy
    void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
