package dev.girolane.bank.berlin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.client.WebClientOptions;
import io.vertx.mutiny.core.Vertx;
import io.vertx.mutiny.core.buffer.Buffer;
import io.vertx.mutiny.ext.web.client.HttpRequest;
import io.vertx.mutiny.ext.web.client.HttpResponse;
import io.vertx.mutiny.ext.web.client.WebClient;
import jakarta.inject.Singleton;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Sends one request to a bank. Each bank has connections of its own, so a slow one holds up no other. */
@Singleton
public final class BerlinClient {
    public static final Duration TIME_LIMIT = Duration.ofSeconds(10);

    private final WebClient http;

    BerlinClient(Vertx vertx) {
        http = WebClient.create(
                vertx,
                new WebClientOptions()
                        .setUserAgent("Girolane")
                        .setFollowRedirects(false)
                        .setConnectTimeout(3_000)
                        .setMaxPoolSize(32)
                        .setMaxWaitQueueSize(512));
    }

    public <T> Uni<T> get(BankProfile bank, String path, Map<String, String> headers, Class<T> answer) {
        return read(
                bank,
                request(bank, HttpMethod.GET, path, UUID.randomUUID(), headers).send(),
                answer);
    }

    /** @param requestId the same for every try, so that a bank can tell a repeat */
    public <T> Uni<T> post(
            BankProfile bank, String path, UUID requestId, Map<String, String> headers, Record body, Class<T> answer) {
        return read(
                bank,
                request(bank, HttpMethod.POST, path, requestId, headers)
                        .putHeader("Content-Type", "application/json")
                        .sendBuffer(Buffer.buffer(BerlinJson.write(body))),
                answer);
    }

    public Uni<Void> delete(BankProfile bank, String path) {
        return succeeded(
                        bank,
                        request(bank, HttpMethod.DELETE, path, UUID.randomUUID(), Map.of())
                                .send())
                .replaceWithVoid();
    }

    /** A bank's id for something, made safe to stand in a path or a query. */
    public static String escape(String id) {
        return URLEncoder.encode(id, UTF_8).replace("+", "%20");
    }

    private HttpRequest<Buffer> request(
            BankProfile bank, HttpMethod method, String path, UUID requestId, Map<String, String> headers) {
        HttpRequest<Buffer> request = http.requestAbs(method, bank.url() + path)
                .timeout(TIME_LIMIT.toMillis())
                .putHeader("X-Request-ID", requestId.toString())
                .putHeader("Accept", "application/json")
                .putHeader("Authorization", "Bearer " + bank.token());
        headers.forEach(request::putHeader);
        return request;
    }

    private static <T> Uni<T> read(BankProfile bank, Uni<HttpResponse<Buffer>> sent, Class<T> answer) {
        return succeeded(bank, sent).map(body -> BerlinJson.read(body, answer));
    }

    private static Uni<String> succeeded(BankProfile bank, Uni<HttpResponse<Buffer>> sent) {
        return sent.ifNoItem().after(TIME_LIMIT).fail().map(response -> {
            String body = requireNonNullElse(response.bodyAsString(), "");
            if (response.statusCode() / 100 != 2) {
                throw new BankRefusal(bank, response.statusCode(), codesIn(body));
            }
            return body;
        });
    }

    private static String codesIn(String body) {
        try {
            List<Wire.TppMessage> messages =
                    requireNonNullElse(BerlinJson.read(body, Wire.Errors.class).tppMessages(), List.of());
            return messages.stream().map(Wire.TppMessage::code).toList().toString();
        } catch (IllegalArgumentException notTheProtocol) {
            return "[]";
        }
    }
}
