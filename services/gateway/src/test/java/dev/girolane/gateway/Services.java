package dev.girolane.gateway;

import static dev.girolane.testkit.Eventually.eventually;

import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.json.Json;
import dev.girolane.runtime.ApiKeys;
import dev.girolane.runtime.FailedRequest;
import dev.girolane.runtime.KeyExchange;
import dev.girolane.runtime.ProblemBody;
import io.quarkus.runtime.Startup;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.microprofile.config.Config;

/** What is behind the gateway: `identity`'s side of the key exchange, and services that say what reached them. */
@Singleton
@Startup
public final class Services {
    /** Is answered only after {@link #release}. */
    public static final String HELD = "/v1/payments/held";

    private static final String CHECK_SECRET = "check-secret";

    private final Map<String, KeyExchange.Grant> grants = new ConcurrentHashMap<>();
    private final List<AccountId> changed = new CopyOnWriteArrayList<>();
    private final AtomicInteger polls = new AtomicInteger();
    private final Queue<KeyExchange.Request> asked = new ConcurrentLinkedQueue<>();
    private final Queue<FailedRequest> reported = new ConcurrentLinkedQueue<>();
    private final AtomicLong received = new AtomicLong();
    private final AtomicBoolean identityAway = new AtomicBoolean();
    private final CompletableFuture<Boolean> released = new CompletableFuture<>();
    private final Clock clock;

    /** @param headers by their names in lower case */
    public record Arrival(String service, String uri, Map<String, String> headers, long bodyBytes) {}

    Services(Vertx vertx, Config config, Clock clock) {
        this.clock = clock;
        for (String service : List.of("identity", "pis-gateway")) {
            vertx.createHttpServer()
                    .requestHandler(request -> serve(service, request))
                    .listen(
                            config.getValue("girolane." + service + "-url", URI.class)
                                    .getPort(),
                            "127.0.0.1")
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join();
        }
    }

    /** A key of a new account, whose token is its own id. */
    public String newKey(int rate, Duration life) {
        eventually().until(() -> polls.get() > 1);
        String key = ApiKeys.make(Mode.SANDBOX, CHECK_SECRET);
        AccountId account = AccountId.next(clock.instant());
        grants.put(
                key,
                new KeyExchange.Grant(
                        account.value(),
                        clock.instant().plus(life),
                        "key_1",
                        Mode.SANDBOX,
                        account,
                        rate,
                        List.of(account)));
        return key;
    }

    public String newKey() {
        return newKey(100_000, Duration.ofMinutes(15));
    }

    public String bearerFor(String key) {
        return "Bearer " + grants.get(key).token();
    }

    public void revoke(String key) {
        changed.add(grants.remove(key).rateAccount());
    }

    public void setIdentityAway(boolean away) {
        identityAway.set(away);
    }

    public List<KeyExchange.Request> asked() {
        return List.copyOf(asked);
    }

    public List<FailedRequest> reported() {
        return List.copyOf(reported);
    }

    public void release() {
        released.complete(true);
    }

    public long bytesReceived() {
        return received.get();
    }

    private void serve(String service, HttpServerRequest request) {
        switch (request.path()) {
            case KeyExchange.PATH ->
                request.body()
                        .onSuccess(body -> exchange(request, Json.read(body.toString(), KeyExchange.Request.class)));
            case KeyExchange.CHANGES_PATH -> {
                List<AccountId> all = List.copyOf(changed);
                polls.incrementAndGet();
                request.response()
                        .end(Json.write(new KeyExchange.Changes(
                                Integer.toString(all.size()),
                                all.subList(Integer.parseInt(request.getParam("since", "0")), all.size()),
                                CHECK_SECRET)));
            }
            case FailedRequest.PATH ->
                request.body().onSuccess(body -> {
                    reported.addAll(Json.read(body.toString(), FailedRequest.Batch.class)
                            .requests());
                    request.response().setStatusCode(204).end();
                });
            case HELD -> {
                Context own = Vertx.currentContext();
                var unused = released.thenRun(
                        () -> own.runOnContext(later -> request.response().end("late")));
            }
            default -> echo(service, request);
        }
    }

    private void exchange(HttpServerRequest request, KeyExchange.Request question) {
        asked.add(question);
        KeyExchange.Grant grant = grants.get(question.key());
        if (identityAway.get()) {
            refuse(request, 503, "unavailable");
        } else if (grant == null || grant.expiresAt().isBefore(clock.instant())) {
            refuse(request, 404, KeyExchange.UNKNOWN_KEY);
        } else if (question.actingFor() != null) {
            refuse(request, 403, KeyExchange.CANNOT_ACT);
        } else {
            request.response().end(Json.write(grant));
        }
    }

    private void echo(String service, HttpServerRequest request) {
        if (request.headers().contains("Refuse-With")) {
            refuse(request, 422, request.getHeader("Refuse-With"));
            return;
        }
        Map<String, String> headers = new TreeMap<>();
        request.headers()
                .forEach((name, value) ->
                        headers.merge(name.toLowerCase(Locale.ROOT), value, (one, other) -> one + "," + other));
        request.handler(part -> received.addAndGet(part.length()))
                .endHandler(end -> request.response()
                        .end(Json.write(new Arrival(service, request.uri(), headers, request.bytesRead()))));
    }

    private static void refuse(HttpServerRequest request, int status, String code) {
        request.response()
                .setStatusCode(status)
                .putHeader("Content-Type", ProblemBody.CONTENT_TYPE)
                .end(Json.write(ProblemBody.of(status, code, "No.", null, List.of())));
    }
}
