package dev.girolane.launcher.chaos;

import dev.girolane.bench.Api;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.LongAdder;

/** Calls the gateway as a careful program does: again, with the same idempotency key, until the answer is definite. */
final class ThroughOutages {
    static final LongAdder REPEATS = new LongAdder();
    static final LongAdder INTERNAL_ERRORS = new LongAdder();
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    private ThroughOutages() {}

    static Api api(URI base, String key) {
        return new Api(base, key).with(ThroughOutages::send);
    }

    private static HttpResponse<String> send(HttpRequest.Builder builder) throws IOException, InterruptedException {
        HttpRequest request = builder.timeout(Duration.ofSeconds(20)).build();
        long end = System.nanoTime() + PATIENCE.toNanos();
        while (System.nanoTime() - end < 0) {
            Optional<HttpResponse<String>> answer = attempt(request);
            if (answer.isPresent()) {
                return answer.get();
            }
            REPEATS.increment();
            Thread.sleep(ThreadLocalRandom.current().nextLong(1_000, 3_000));
        }
        throw new IOException("it got no definite answer");
    }

    private static Optional<HttpResponse<String>> attempt(HttpRequest request) throws InterruptedException {
        try {
            HttpResponse<String> response = Api.HTTP.send(request, HttpResponse.BodyHandlers.ofString());
            int status = response.statusCode();
            if (status == 500) {
                INTERNAL_ERRORS.increment();
            }
            boolean open = status >= 500
                    || status == 429
                    || (status == 409 && response.body().contains("request_in_progress"));
            return open ? Optional.empty() : Optional.of(response);
        } catch (IOException lost) {
            return Optional.empty();
        }
    }
}
