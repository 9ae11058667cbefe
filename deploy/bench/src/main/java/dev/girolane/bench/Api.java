package dev.girolane.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.json.Json;
import dev.girolane.servers.ServerException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/**
 * Calls the API for the launcher, the chaos run and the benchmarks. Every POST of JSON has an idempotency key, so a call that meets
 * an outage is simply made again.
 */
public final class Api {
    public static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private static final int MOST_TRIES = 20;

    private final URI base;
    private final Map<String, String> headers;
    private final Retries retries;

    /** Sends a request as often as it sees fit. */
    public interface Retries {
        HttpResponse<String> send(HttpRequest.Builder request) throws IOException, InterruptedException;
    }

    public record Answer(HttpResponse<String> response) {
        /** Empty for a refusal. */
        public <T> Optional<T> ifAccepted(Class<T> type) {
            return response.statusCode() / 100 == 2 ? Optional.of(Json.read(response.body(), type)) : Optional.empty();
        }

        public <T> T as(Class<T> type) {
            return ifAccepted(type)
                    .orElseThrow(() -> new ServerException(describe(response.request()) + " was answered "
                            + response.statusCode() + ": " + response.body()));
        }

        /** The id of what was made or changed. */
        public String id() {
            return as(JsonNode.class).required("id").asText();
        }
    }

    private record Page(List<JsonNode> data, boolean hasMore) {}

    public Api(URI base, String key) {
        this(base, Map.of("Authorization", "Bearer " + key), Api::whileBusy);
    }

    private Api(URI base, Map<String, String> headers, Retries retries) {
        this.base = base;
        this.headers = headers;
        this.retries = retries;
    }

    public static Api basic(URI base, String user, String password) {
        String login = Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8));
        return new Api(base, Map.of("Authorization", "Basic " + login), Api::whileBusy);
    }

    public Api actingFor(AccountId account) {
        Map<String, String> more = new HashMap<>(headers);
        more.put("Girolane-Account", account.value());
        return new Api(base, more, retries);
    }

    public Api anonymous() {
        return new Api(base, Map.of(), retries);
    }

    public Api with(Retries other) {
        return new Api(base, headers, other);
    }

    public Answer get(String path) {
        return send(request(path).GET());
    }

    Answer getCsv(String path) {
        return send(request(path).header("Accept", "text/csv").GET());
    }

    /** Every page of a list. */
    public <T> List<T> all(String path, Class<T> type) {
        List<T> all = new ArrayList<>();
        for (String after = ""; ; ) {
            Page page = get(path + "?limit=200" + after).as(Page.class);
            page.data().forEach(item -> all.add(Json.MAPPER.convertValue(item, type)));
            if (!page.hasMore()) {
                return all;
            }
            after = "&after="
                    + page.data().get(page.data().size() - 1).get("id").asText();
        }
    }

    public Answer post(String path) {
        return send(request(path)
                .header("Idempotency-Key", UUID.randomUUID().toString())
                .POST(HttpRequest.BodyPublishers.noBody()));
    }

    /** @param body a record or a map */
    public Answer post(String path, Object body) {
        return postOnce(UUID.randomUUID().toString(), path, body);
    }

    /** With the same key, a later start gets the same answer. */
    public Answer postOnce(String key, String path, Object body) {
        return send(json("POST", path, body).header("Idempotency-Key", key));
    }

    public Answer postForm(String path, String form) {
        return send(request(path)
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString(form)));
    }

    public Answer postFile(String path, String content) {
        return send(request(path)
                .header("Idempotency-Key", UUID.randomUUID().toString())
                .POST(HttpRequest.BodyPublishers.ofString(content)));
    }

    public Answer patch(String path, Object body) {
        return send(json("PATCH", path, body));
    }

    public Answer delete(String path) {
        return send(request(path).DELETE());
    }

    Answer deleteSlowly(String path) {
        return send(request(path).timeout(Duration.ofHours(1)).DELETE());
    }

    public Answer upload(String path, Path file) throws FileNotFoundException {
        return send(request(path).timeout(Duration.ofHours(1)).POST(HttpRequest.BodyPublishers.ofFile(file)));
    }

    private HttpRequest.Builder json(String method, String path, Object body) {
        return request(path)
                .header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofString(Json.write(body)));
    }

    private HttpRequest.Builder request(String path) {
        HttpRequest.Builder request = HttpRequest.newBuilder(base.resolve(path)).timeout(Duration.ofSeconds(60));
        headers.forEach(request::header);
        return request;
    }

    private Answer send(HttpRequest.Builder request) {
        try {
            return new Answer(retries.send(request));
        } catch (IOException away) {
            throw new ServerException(describe(request.build()) + " failed", away);
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new ServerException("Stopped during " + describe(request.build()), stopped);
        }
    }

    /** For a caller that wants to see a 429 or a 503. */
    public static HttpResponse<String> once(HttpRequest.Builder request) throws IOException, InterruptedException {
        return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
    }

    private static HttpResponse<String> whileBusy(HttpRequest.Builder request)
            throws IOException, InterruptedException {
        for (int tries = 1; ; tries++) {
            HttpResponse<String> response = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
            if (tries == MOST_TRIES || (response.statusCode() != 503 && response.statusCode() != 429)) {
                return response;
            }
            Thread.sleep(1_000);
        }
    }

    private static String describe(HttpRequest request) {
        return request.method() + " " + request.uri();
    }
}
