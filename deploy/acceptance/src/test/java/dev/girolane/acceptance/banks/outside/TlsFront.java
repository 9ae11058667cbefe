package dev.girolane.acceptance.banks.outside;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsExchange;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import javax.net.ssl.SSLContext;

/** The proxy that XS2A expects in front of it: it ends mutual TLS, and passes the client's certificate on in a header. */
final class TlsFront implements AutoCloseable {
    private static final Set<String> OF_THE_CONNECTION =
            Set.of("connection", "content-length", "host", "transfer-encoding");

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final List<Exchange> exchanges = new CopyOnWriteArrayList<>();
    private final HttpsServer server;
    private final String behind;

    /** @param line the method and the path */
    record Exchange(String line, Headers headers, int status, String answer) {}

    TlsFront(SSLContext context, String behind) throws IOException {
        this.behind = behind;
        server = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(context) {
            @Override
            public void configure(HttpsParameters parameters) {
                javax.net.ssl.SSLParameters mutual = context.getDefaultSSLParameters();
                mutual.setNeedClientAuth(true);
                parameters.setSSLParameters(mutual);
            }
        });
        server.setExecutor(Executors.newCachedThreadPool());
        server.createContext("/", exchange -> forward((HttpsExchange) exchange));
        server.start();
    }

    String url() {
        return "https://127.0.0.1:" + server.getAddress().getPort();
    }

    /** Those whose line matches, oldest first. */
    List<Exchange> exchanges(String line) {
        return exchanges.stream()
                .filter(exchange -> exchange.line().matches(line))
                .toList();
    }

    void forget() {
        exchanges.clear();
    }

    /** XS2A writes a status back as it reads it, and so loses a holder's change that is made meanwhile. They take this lock too. */
    private synchronized void forward(HttpsExchange exchange) throws IOException {
        try (exchange) {
            String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
            HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(behind + exchange.getRequestURI()))
                    .method(exchange.getRequestMethod(), HttpRequest.BodyPublishers.ofString(body))
                    .header(
                            "tpp-qwac-certificate",
                            Qwac.pem(
                                            "CERTIFICATE",
                                            exchange.getSSLSession()
                                                    .getPeerCertificates()[0]
                                                    .getEncoded())
                                    .replace("\n", ""))
                    .headers(
                            "Instance-ID",
                            "UNDEFINED",
                            "X-Forwarded-Proto",
                            "https",
                            "X-Forwarded-Port",
                            Integer.toString(server.getAddress().getPort()));
            exchange.getRequestHeaders().forEach((name, values) -> {
                if (!OF_THE_CONNECTION.contains(name.toLowerCase(Locale.ROOT))) {
                    request.header(name, values.get(0));
                }
            });
            HttpResponse<String> answer = http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                    .join();
            exchanges.add(new Exchange(
                    exchange.getRequestMethod() + " " + exchange.getRequestURI().getPath(),
                    exchange.getRequestHeaders(),
                    answer.statusCode(),
                    answer.body()));
            answer.headers()
                    .firstValue("Content-Type")
                    .ifPresent(type -> exchange.getResponseHeaders().add("Content-Type", type));
            exchange.sendResponseHeaders(answer.statusCode(), answer.body().isEmpty() ? -1 : 0);
            exchange.getResponseBody().write(answer.body().getBytes(UTF_8));
        } catch (java.security.cert.CertificateEncodingException unreadable) {
            throw new IOException(unreadable);
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
