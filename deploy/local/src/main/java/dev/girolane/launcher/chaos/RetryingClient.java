package dev.girolane.launcher.chaos;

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
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** Calls the gateway as a careful program does: again, with the same idempotency key, until the answer is definite. */
final class RetryingClient {
    static final LongAdder REPEATS = new LongAdder();
    static final LongAdder INTERNAL_ERRORS = new LongAdder();

    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    private final URI base;
    private final @Nullable String key;
    private final @Nullable AccountId actedFor;

    record Answer(HttpResponse<String> response) {
        /** Empty for a refusal. */
        <T> Optional<T> ifAccepted(Class<T> type) {
            return response.statusCode() / 100 == 2 ? Optional.of(Json.read(response.body(), type)) : Optional.empty();
        }

        <T> T as(Class<T> type) {
            return ifAccepted(type)
                    .orElseThrow(() -> new ServerException(
                            response.uri() + " answered " + response.statusCode() + ": " + response.body()));
        }
    }

    /** Whatever has an id. */
    record Made(String id) {}

    private record Page(List<JsonNode> data, boolean hasMore) {}

    RetryingClient(URI base, @Nullable String key) {
        this(base, key, null);
    }

    private RetryingClient(URI base, @Nullable String key, @Nullable AccountId actedFor) {
        this.base = base;
        this.key = key;
        this.actedFor = actedFor;
    }

    RetryingClient actingFor(AccountId account) {
        return new RetryingClient(base, key, account);
    }

    RetryingClient anonymous() {
        return new RetryingClient(base, null);
    }

    Answer get(String path) {
        return send(request(path).GET());
    }

    Answer post(String path, Record body) {
        return send(request(path)
                .header("Content-Type", "application/json")
                .header("Idempotency-Key", UUID.randomUUID().toString())
                .POST(HttpRequest.BodyPublishers.ofString(Json.write(body))));
    }

    Answer post(String path) {
        return send(request(path)
                .header("Idempotency-Key", UUID.randomUUID().toString())
                .POST(HttpRequest.BodyPublishers.noBody()));
    }

    Answer postForm(String path, String form) {
        return send(request(path)
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString(form)));
    }

    Answer delete(String path) {
        return send(request(path).DELETE());
    }

    /** Every page of a list. */
    <T> List<T> all(String path, Class<T> type) {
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

    private HttpRequest.Builder request(String path) {
        HttpRequest.Builder request = HttpRequest.newBuilder(base.resolve(path)).timeout(Duration.ofSeconds(20));
        if (actedFor != null) {
            request.header("Girolane-Account", actedFor.value());
        }
        return key == null ? request : request.header("Authorization", "Bearer " + key);
    }

    private static Answer send(HttpRequest.Builder builder) {
        HttpRequest request = builder.build();
        long end = System.nanoTime() + PATIENCE.toNanos();
        try {
            while (System.nanoTime() - end < 0) {
                Optional<Answer> answer = attempt(request);
                if (answer.isPresent()) {
                    return answer.get();
                }
                REPEATS.increment();
                Thread.sleep(ThreadLocalRandom.current().nextLong(1_000, 3_000));
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
        throw new ServerException(request.method() + " " + request.uri() + " got no definite answer.");
    }

    private static Optional<Answer> attempt(HttpRequest request) throws InterruptedException {
        try {
            HttpResponse<String> response = HTTP.send(request, HttpResponse.BodyHandlers.ofString());
            int status = response.statusCode();
            if (status == 500) {
                INTERNAL_ERRORS.increment();
            }
            boolean open = status >= 500
                    || status == 429
                    || (status == 409 && response.body().contains("request_in_progress"));
            return open ? Optional.empty() : Optional.of(new Answer(response));
        } catch (IOException lost) {
            return Optional.empty();
        }
    }
}
