package dev.girolane.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.girolane.servers.ServerException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** {@link Api} and {@link HttpLoop}, against a server that answers with the statuses that a test lines up. */
class ClientsTest {
    private final Queue<Integer> statuses = new ConcurrentLinkedQueue<>();
    private final List<Received> received = new CopyOnWriteArrayList<>();
    private HttpServer server;
    private URI base;

    private record Received(String authorization, String idempotencyKey, String body) {}

    @BeforeEach
    void listen() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::answer);
        server.start();
        base = URI.create("http://127.0.0.1:" + server.getAddress().getPort());
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void aPostThatMeetsAnOutageIsRepeatedWithTheSameKey() {
        statuses.addAll(List.of(503, 201));

        assertThat(new Api(base, "secret")
                        .postOnce("once", "/v1/payments", Map.of("amount", 1))
                        .id())
                .isEqualTo("pay_1");
        assertThat(received).hasSize(2).containsOnly(new Received("Bearer secret", "once", "{\"amount\":1}"));
    }

    @Test
    void aRefusalIsNotRepeatedAndNamesTheCall() {
        statuses.add(422);

        assertThatThrownBy(new Api(base, "secret").post("/v1/payments")::id)
                .isInstanceOf(ServerException.class)
                .hasMessageStartingWith("POST " + base + "/v1/payments was answered 422");
        assertThat(received).hasSize(1);
    }

    @Test
    void theLoadGeneratorRepeatsNothingAndGivesEachPostItsOwnKey() throws IOException {
        statuses.addAll(List.of(503, 201));

        try (HttpLoop http = new HttpLoop(base, 1)) {
            assertThat(http.statusOf(http.post("/v1/payments", "secret", "{}"))).isEqualTo(503);
            assertThat(http.statusOf(http.post("/v1/payments", "secret", "{}"))).isEqualTo(201);
        }
        assertThat(received).extracting(Received::body).containsExactly("{}", "{}");
        assertThat(received).extracting(Received::idempotencyKey).doesNotHaveDuplicates();
    }

    private void answer(HttpExchange exchange) throws IOException {
        received.add(new Received(
                exchange.getRequestHeaders().getFirst("Authorization"),
                exchange.getRequestHeaders().getFirst("Idempotency-Key"),
                new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
        byte[] body = "{\"id\":\"pay_1\"}".getBytes(UTF_8);
        exchange.sendResponseHeaders(statuses.remove(), body.length);
        exchange.getResponseBody().write(body);
        exchange.close();
    }
}
