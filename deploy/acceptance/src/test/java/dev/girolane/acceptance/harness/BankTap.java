package dev.girolane.acceptance.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executors;
import java.util.function.BiConsumer;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;

/** Stands on the wire between the bank gateways and the sandbox bank, and keeps a copy of what passes. */
public final class BankTap {
    private static final Set<String> OF_THE_CONNECTION =
            Set.of("connection", "content-length", "host", "transfer-encoding");
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final Launcher launcher;
    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final HttpsServer secure =
            HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final Set<String> seen = ConcurrentHashMap.newKeySet();
    private final Queue<Exchange> exchanges = new ConcurrentLinkedQueue<>();
    private int bankPort;

    public record Exchange(String method, URI uri, HttpHeaders headers, String body, HttpResponse<String> answer) {}

    BankTap(Launcher launcher) throws IOException {
        this.launcher = launcher;
        server.createContext("/", exchange -> pass(exchange, HTTP, "http://127.0.0.1:" + bankPort()));
        server.setExecutor(Executors.newCachedThreadPool());
        server.start();
    }

    /** One of each that differs from the others in more than its request id. */
    public List<Exchange> exchanges() {
        return List.copyOf(exchanges);
    }

    Map<String, String> environment() {
        return Map.of(
                "GIROLANE_BANKS_SANDDEFF_URL",
                "http://127.0.0.1:" + server.getAddress().getPort() + "/psd2",
                "GIROLANE_BANKS_SANDDEFF_TLS",
                "https://127.0.0.1:" + secure.getAddress().getPort());
    }

    /** Stands on the wire with mutual TLS too, once the launcher has made its certificate. Each side must still present it. */
    void startTls() throws IOException {
        SandboxTls tls = new SandboxTls(launcher.data());
        SSLContext context = tls.context();
        secure.setHttpsConfigurator(new HttpsConfigurator(context) {
            @Override
            public void configure(HttpsParameters parameters) {
                SSLParameters mutual = context.getDefaultSSLParameters();
                mutual.setNeedClientAuth(true);
                parameters.setSSLParameters(mutual);
            }
        });
        HttpClient client = HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .sslContext(context)
                .build();
        secure.createContext("/", exchange -> pass(exchange, client, "https://127.0.0.1:" + tls.port()));
        secure.setExecutor(Executors.newCachedThreadPool());
        secure.start();
    }

    private synchronized int bankPort() {
        if (bankPort == 0) {
            bankPort = launcher.process("sandbox-bank").get("port").asInt();
        }
        return bankPort;
    }

    private void pass(HttpExchange exchange, HttpClient client, String bank) throws IOException {
        try (exchange) {
            String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
            HttpRequest.Builder builder = HttpRequest.newBuilder(URI.create(bank + exchange.getRequestURI()))
                    .method(exchange.getRequestMethod(), HttpRequest.BodyPublishers.ofString(body));
            copy(exchange.getRequestHeaders(), builder::header);
            HttpRequest request = builder.build();
            HttpResponse<String> answer = client.sendAsync(request, HttpResponse.BodyHandlers.ofString())
                    .join();
            if (seen.add(request.method() + request.uri() + body + answer.body())) {
                exchanges.add(
                        new Exchange(request.method(), exchange.getRequestURI(), request.headers(), body, answer));
            }
            copy(answer.headers().map(), exchange.getResponseHeaders()::add);
            byte[] bytes = answer.body().getBytes(UTF_8);
            exchange.sendResponseHeaders(answer.statusCode(), bytes.length == 0 ? -1 : bytes.length);
            exchange.getResponseBody().write(bytes);
        }
    }

    private static void copy(Map<String, List<String>> headers, BiConsumer<String, String> to) {
        headers.forEach((name, values) -> {
            if (!OF_THE_CONNECTION.contains(name.toLowerCase(Locale.ROOT))) {
                values.forEach(value -> to.accept(name, value));
            }
        });
    }
}
