package dev.girolane.webhooks.destination;

import static dev.girolane.testkit.Eventually.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import dev.girolane.destination.Destinations;
import dev.girolane.destination.HttpAnswer;
import dev.girolane.destination.HttpPost;
import dev.girolane.destination.HttpSender;
import dev.girolane.webhooks.harness.Certificate;
import dev.girolane.webhooks.harness.Receiver;
import dev.girolane.webhooks.harness.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClientOptions;
import jakarta.inject.Inject;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** Every address here leads to a server of this test, on loopback. Only 127.0.0.1 is allowed. */
@QuarkusTest
class HttpSenderIT extends ServiceTest {
    @Inject
    Vertx vertx;

    @Inject
    Destinations destinations;

    @Inject
    HttpSender sender;

    @Test
    void aNameThatTurnsPrivateAfterItWasSavedIsNotConnectedTo() throws IOException {
        Hook hook = subscribe(merchant, "");
        names.point("turning.test", "127.0.0.1");
        String url = hook.site().url().replace("127.0.0.1", "turning.test");
        expect(200, with(merchant, "{'url':'" + url + "'}").patch(hook.path()));
        hook.post("/test", 201);
        assertThat(hook.site().await(1).get(0).header("Host")).startsWith("turning.test:");

        try (ServerSocket forbidden = listenWhereForbidden(URI.create(url).getPort())) {
            names.point("turning.test", forbidden.getInetAddress().getHostAddress());
            hook.post("/test", 201);
            assertThat(hook.afterAttempts(1).at("/attempts/0/error").asText()).contains("not a public one");
            expect(422, with(merchant, "{'url':'" + url + "'}").patch(hook.path()));
            expect(422, with(merchant, "{'url':'" + url + "'}").post("/v1/webhook-endpoints"));
            expect(200, merchant.request().delete(hook.path()));
        }
    }

    @Test
    void followsNoRedirect() {
        Receiver.Listener target = receiver.listen();
        Receiver.Listener site = receiver.listen();
        site.answer(307, target.url());

        assertThat(post(sender, site.url(), Duration.ofMinutes(1)).join().status())
                .isEqualTo(307);
        assertThat(target.received()).isEmpty();
    }

    @Test
    void stopsReadingAnAnswerThatNeverEnds() throws IOException {
        try (ServerSocket server = listen()) {
            CompletableFuture<HttpAnswer> answer =
                    post(sender, "http://127.0.0.1:" + server.getLocalPort(), Duration.ofMinutes(1));
            try (Socket connection = server.accept()) {
                awaitRequest(connection);
                connection
                        .getOutputStream()
                        .write(("HTTP/1.1 200 OK\r\nContent-Length: 99999999999\r\n\r\n" + "x".repeat(20_000))
                                .getBytes(UTF_8));
                assertThat(answer.join()).isEqualTo(new HttpAnswer(200, "x".repeat(HttpSender.MOST_BYTES_READ)));
            }
        }
    }

    @Test
    void hangsUpWhenTheTimeIsOver() throws IOException {
        try (ServerSocket server = listen()) {
            CompletableFuture<HttpAnswer> answer =
                    post(sender, "http://127.0.0.1:" + server.getLocalPort(), Duration.ofSeconds(1));
            try (Socket connection = server.accept()) {
                connection.setSoTimeout(60_000);
                assertThatCode(connection.getInputStream()::readAllBytes).doesNotThrowAnyException();
                assertThatThrownBy(answer::join).hasCauseInstanceOf(io.smallrye.mutiny.TimeoutException.class);
            }
        }
    }

    @Test
    void checksTheCertificateAgainstTheNameInTheUrl() throws Exception {
        Certificate certificate = Certificate.make();
        HttpsServer server = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(certificate.server()));
        server.createContext("/", exchange -> {
            exchange.getRequestBody().readAllBytes();
            exchange.sendResponseHeaders(204, -1);
        });
        server.start();
        try {
            names.point(Certificate.NAME, "127.0.0.1");
            names.point("other.test", "127.0.0.1");
            String port = ":" + server.getAddress().getPort() + "/";
            HttpSender trusting = new HttpSender(
                    vertx,
                    destinations,
                    Optional.empty(),
                    new HttpClientOptions().setTrustOptions(certificate.trust()));

            assertThat(post(trusting, "https://" + Certificate.NAME + port, Duration.ofMinutes(1))
                            .join()
                            .status())
                    .isEqualTo(204);
            assertThatThrownBy(post(trusting, "https://other.test" + port, Duration.ofMinutes(1))::join)
                    .hasCauseInstanceOf(javax.net.ssl.SSLException.class);
            assertThatThrownBy(post(sender, "https://" + Certificate.NAME + port, Duration.ofMinutes(1))::join)
                    .hasCauseInstanceOf(javax.net.ssl.SSLException.class);
        } finally {
            server.stop(0);
        }
    }

    @Test
    void asksTheProxyForTheCheckedAddressAndNotForTheName() throws IOException {
        names.point("proxied.test", "127.0.0.1");
        try (ServerSocket proxy = listen();
                ServerSocket site = listen()) {
            HttpSender proxied = new HttpSender(
                    vertx,
                    destinations,
                    Optional.of(URI.create("http://127.0.0.1:" + proxy.getLocalPort())),
                    new HttpClientOptions());
            CompletableFuture<HttpAnswer> answer =
                    post(proxied, "https://proxied.test:" + site.getLocalPort() + "/", Duration.ofMinutes(1));
            try (Socket connection = proxy.accept()) {
                assertThat(new BufferedReader(new InputStreamReader(connection.getInputStream(), UTF_8)).readLine())
                        .isEqualTo("CONNECT 127.0.0.1:" + site.getLocalPort() + " HTTP/1.1");
            }
            eventually().until(answer::isCompletedExceptionally);
        }
    }

    private static ServerSocket listen() throws IOException {
        ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        server.setSoTimeout(60_000);
        return server;
    }

    /** The client drops an answer that arrives before it has begun its request. */
    private static void awaitRequest(Socket connection) throws IOException {
        connection.setSoTimeout(60_000);
        assertThat(new BufferedReader(new InputStreamReader(connection.getInputStream(), UTF_8)).readLine())
                .startsWith("POST ");
    }

    private static CompletableFuture<HttpAnswer> post(HttpSender through, String url, Duration limit) {
        return through.post(new HttpPost(URI.create(url), Map.of(), "{}", limit))
                .subscribeAsCompletionStage();
    }
}
