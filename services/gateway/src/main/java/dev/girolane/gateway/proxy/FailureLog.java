package dev.girolane.gateway.proxy;

import dev.girolane.gateway.key.IdentityClient;
import dev.girolane.runtime.FailedRequest;
import dev.girolane.runtime.KeyExchange;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.mutiny.core.Vertx;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reports accounts' failed requests to `identity`, in batches and after their answers. Under pressure it drops them. */
@Singleton
final class FailureLog {
    private static final int MOST_WAITING = 5_000;
    private static final int BATCH = 500;
    private static final int EACH_ACCOUNT_A_SECOND = 20;
    private static final int LONGEST_PATH = 200;

    /** Ids have 31 characters after their prefix. Anything longer may be a secret that was put in the path by mistake. */
    private static final Pattern SECRET = Pattern.compile("[^/]*(whsec_|[0-9A-Za-z]{32})[^/]*");

    private final BlockingQueue<FailedRequest> waiting = new LinkedBlockingQueue<>(MOST_WAITING);
    private final AtomicBoolean sending = new AtomicBoolean();
    private final RateLimits shares = new RateLimits();
    private final IdentityClient identity;
    private final Clock clock;
    private final Counter dropped;

    FailureLog(IdentityClient identity, Vertx vertx, Clock clock, MeterRegistry metrics) {
        this.identity = identity;
        this.clock = clock;
        this.dropped = metrics.counter("girolane.gateway.request.logs.dropped");
        vertx.setPeriodic(500, timer -> send());
    }

    void note(ForwardedRequest forwarded, int status, @Nullable String error) {
        KeyExchange.Grant grant = forwarded.grant();
        if (grant == null) {
            return;
        }
        if (!shares.admit(grant.rateAccount().value(), EACH_ACCOUNT_A_SECOND)) {
            dropped.increment();
            return;
        }
        queue(new FailedRequest(
                forwarded.requestId(),
                grant.rateAccount(),
                grant.mode(),
                grant.credential(),
                printable(forwarded.request().method().name()),
                SECRET.matcher(printable(forwarded.request().path())).replaceAll("[hidden]"),
                status,
                error,
                clock.instant()));
    }

    private static String printable(String text) {
        return text.substring(0, Math.min(text.length(), LONGEST_PATH)).replaceAll("[^!-~]", "?");
    }

    private void queue(FailedRequest request) {
        if (!waiting.offer(request)) {
            dropped.increment();
        }
    }

    private void send() {
        if (!waiting.isEmpty() && sending.compareAndSet(false, true)) {
            List<FailedRequest> batch = new ArrayList<>();
            waiting.drainTo(batch, BATCH);
            identity.report(new FailedRequest.Batch(batch))
                    .eventually(() -> sending.set(false))
                    .subscribe()
                    .with(sent -> {}, away -> batch.forEach(this::queue));
        }
    }
}
