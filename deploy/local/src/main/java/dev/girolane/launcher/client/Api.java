package dev.girolane.launcher.client;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.json.Json;
import dev.girolane.servers.ServerException;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.UUID;

/** Calls the API with one credential. Every POST has an idempotency key, so a call that meets an outage is simply made again. */
public final class Api {
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private static final int MOST_TRIES = 20;

    private final URI base;
    private final Map<String, String> headers;

    public Api(URI base, String key) {
        this(base, "Bearer", key);
    }

    Api(URI base, String scheme, String credential) {
        this(base, Map.of("Authorization", scheme + " " + credential));
    }

    private Api(URI base, Map<String, String> headers) {
        this.base = base;
        this.headers = headers;
    }

    Api actingFor(AccountId account) {
        Map<String, String> more = new HashMap<>(headers);
        more.put("Girolane-Account", account.value());
        return new Api(base, more);
    }

    <T> T get(String path, Class<T> answer) {
        return send(request(path).GET(), answer);
    }

    <T> T post(String path, Record body, Class<T> answer) {
        return postOnce(UUID.randomUUID().toString(), path, body, answer);
    }

    /** With the same key, a later start gets the same answer. */
    <T> T postOnce(String key, String path, Record body, Class<T> answer) {
        return send(request(path).header("Idempotency-Key", key).POST(json(body)), answer);
    }

    <T> T patch(String path, Record body, Class<T> answer) {
        return send(request(path).method("PATCH", json(body)), answer);
    }

    void delete(String path) {
        send(request(path).DELETE(), JsonNode.class);
    }

    private HttpRequest.Builder request(String path) {
        HttpRequest.Builder request = HttpRequest.newBuilder(base.resolve(path))
                .timeout(Duration.ofSeconds(60))
                .header("Content-Type", "application/json");
        headers.forEach(request::header);
        return request;
    }

    private static HttpRequest.BodyPublisher json(Record body) {
        return HttpRequest.BodyPublishers.ofString(Json.write(body));
    }

    private static <T> T send(HttpRequest.Builder builder, Class<T> answer) {
        HttpRequest request = builder.build();
        String call = request.method() + " " + request.uri();
        try {
            HttpResponse<String> response = HTTP.send(request, HttpResponse.BodyHandlers.ofString());
            for (int tries = 1;
                    tries < MOST_TRIES && (response.statusCode() == 503 || response.statusCode() == 429);
                    tries++) {
                Thread.sleep(1_000);
                response = HTTP.send(request, HttpResponse.BodyHandlers.ofString());
            }
            if (response.statusCode() / 100 != 2) {
                throw new ServerException(call + " was answered " + response.statusCode() + ": " + response.body());
            }
            return Json.read(response.body(), answer);
        } catch (IOException away) {
            throw new ServerException(call + " failed", away);
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new ServerException("Stopped during " + call, stopped);
        }
    }
}
