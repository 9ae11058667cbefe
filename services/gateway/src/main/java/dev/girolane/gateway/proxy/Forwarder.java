package dev.girolane.gateway.proxy;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.gateway.route.Addresses;
import dev.girolane.model.TraceParent;
import dev.girolane.model.service.Service;
import dev.girolane.runtime.Headers;
import dev.girolane.runtime.KeyExchange;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.vertx.core.Future;
import io.vertx.core.MultiMap;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import io.vertx.httpproxy.Body;
import io.vertx.httpproxy.ProxyRequest;
import io.vertx.httpproxy.ProxyResponse;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sends an admitted request to its service and streams the answer back. */
@Singleton
final class Forwarder {
    private static final int CONNECT_MILLIS = 5_000;
    private static final int CONNECTIONS = 256;
    private static final int MOST_WAITING = 1_024;

    /** Short of what the pool holds, so that requests which are being admitted still find a place. */
    private static final int FULL_AT = CONNECTIONS + MOST_WAITING / 2;

    private static final String FORWARDED = "X-Forwarded";

    /** What a client says of who or where it is counts for nothing, and what is about its own connection ends here. */
    private static final Set<String> DROPPED = Stream.of(
                    "Authorization",
                    "Proxy-Authorization",
                    "X-API-Key",
                    "X-Gateway-Key",
                    Headers.ACCOUNT,
                    Headers.MODE,
                    "Forwarded",
                    "X-Real-IP",
                    "X-Client-IP",
                    "True-Client-IP",
                    "CF-Connecting-IP",
                    "X-Original-URL",
                    "X-Rewrite-URL",
                    "X-HTTP-Method-Override",
                    "Connection",
                    "Keep-Alive",
                    "Upgrade",
                    "HTTP2-Settings",
                    "TE",
                    "Expect",
                    "Transfer-Encoding",
                    "Content-Length")
            .collect(Collectors.toCollection(() -> new TreeSet<>(String.CASE_INSENSITIVE_ORDER)));

    private final HttpClient client;
    private final Addresses addresses;
    private final FailureLog failures;
    private final MeterRegistry metrics;
    private final Map<Series, Timer> timers = new ConcurrentHashMap<>();
    private final Map<Service, AtomicInteger> underWay = new ConcurrentHashMap<>();

    private record Series(Service service, int status) {}

    Forwarder(Vertx vertx, Addresses addresses, FailureLog failures, MeterRegistry metrics) {
        this.client = vertx.createHttpClient(
                new HttpClientOptions(),
                new PoolOptions().setHttp1MaxSize(CONNECTIONS).setMaxWaitQueueSize(MOST_WAITING));
        this.addresses = addresses;
        this.failures = failures;
        this.metrics = metrics;
    }

    /** Refuses a request for a service that has too many already, before anything is spent on it. Answers whether it did. */
    boolean shed(HttpServerRequest request, Service service) {
        boolean full = underWay(service).get() >= FULL_AT;
        if (full) {
            Refusals.unavailable(request);
            record(service, 503, 0);
        }
        return full;
    }

    void forward(ForwardedRequest forwarded, Body body) {
        long startedNanos = System.nanoTime();
        HttpServerRequest request = forwarded.request();
        ProxyRequest proxied = ProxyRequest.reverseProxy(request).setBody(body);
        rewrite(proxied.headers(), forwarded);
        RequestOptions target = target(forwarded);
        underWay(forwarded.service()).incrementAndGet();
        forwarded.holdings().keepUntilAnswered();
        Promise<Void> done = Promise.promise();
        client.request(target)
                .compose(upstream -> {
                    // The answer fails too. Without a handler, each upload that is cut off would be logged as an error.
                    upstream.exceptionHandler(reset -> {});
                    Future<ProxyResponse> answered = proxied.send(upstream);
                    request.response().exceptionHandler(gone -> {
                        // A service finishes what it has begun, so hanging up must not make room for more expensive
                        // work.
                        if (!forwarded.isExpensive() || request.response().headWritten()) {
                            upstream.reset(0, gone);
                            done.tryFail(gone);
                        }
                    });
                    return answered;
                })
                .compose(response -> answer(forwarded, response))
                .onComplete(done::tryComplete, done::tryFail);
        done.future().onComplete(outcome -> {
            underWay(forwarded.service()).decrementAndGet();
            forwarded.holdings().release();
            if (outcome.failed()) {
                giveUp(forwarded);
            }
            record(forwarded.service(), request.response().getStatusCode(), System.nanoTime() - startedNanos);
        });
    }

    private AtomicInteger underWay(Service service) {
        return underWay.computeIfAbsent(service, first -> {
            AtomicInteger count = new AtomicInteger();
            Gauge.builder("girolane.gateway.under.way", count::get)
                    .tag("service", service.wireName())
                    .register(metrics);
            return count;
        });
    }

    private void record(Service service, int status, long nanos) {
        timers.computeIfAbsent(new Series(service, status), this::timer).record(nanos, TimeUnit.NANOSECONDS);
    }

    private static void rewrite(MultiMap headers, ForwardedRequest forwarded) {
        HttpServerRequest request = forwarded.request();
        for (Map.Entry<String, String> header : request.headers()) {
            String name = header.getKey();
            if (DROPPED.contains(name) || name.regionMatches(true, 0, FORWARDED, 0, FORWARDED.length())) {
                headers.remove(name);
            }
        }
        headers.set(Headers.REQUEST_ID, forwarded.requestId())
                .set(Headers.TRACE_PARENT, TraceParent.orNew(request.getHeader(Headers.TRACE_PARENT)))
                .set(Headers.CLIENT_ADDRESS, forwarded.address());
        KeyExchange.Grant grant = forwarded.grant();
        String authorization = grant == null ? RequestCredential.clientSecret(request) : "Bearer " + grant.token();
        if (authorization != null) {
            headers.set("Authorization", authorization);
        }
    }

    private Future<Void> answer(ForwardedRequest forwarded, ProxyResponse response) {
        if (forwarded.request().response().closed()) {
            response.release();
            return Future.failedFuture("the caller has gone");
        }
        if (response.getStatusCode() >= 400 && isJson(response) && BrowserPages.isWantedBy(forwarded.request())) {
            response.release();
            return BrowserPages.send(forwarded.request(), response.getStatusCode());
        }
        if (response.getStatusCode() < 400 || forwarded.grant() == null) {
            return response.send();
        }
        ErrorCode code = new ErrorCode(response.getBody().stream());
        return response.setBody(Body.body(code, response.getBody().length()))
                .send()
                .onSuccess(sent -> failures.note(forwarded, response.getStatusCode(), code.found()));
    }

    private static boolean isJson(ProxyResponse response) {
        return requireNonNullElse(response.headers().get("Content-Type"), "").contains("json");
    }

    private void giveUp(ForwardedRequest forwarded) {
        HttpServerRequest request = forwarded.request();
        if (request.response().getStatusCode() == 413 && request.response().ended()) {
            failures.note(forwarded, 413, Refusals.TOO_LARGE);
        } else if (request.response().getStatusCode() == 408
                && request.response().ended()) {
            failures.note(forwarded, 408, Refusals.TOO_SLOW);
        } else if (!request.response().closed() && !request.response().ended()) {
            Refusals.unavailable(request);
            failures.note(forwarded, 503, "unavailable");
        }
    }

    private RequestOptions target(ForwardedRequest forwarded) {
        URI url = addresses.of(forwarded.service()).orElseThrow();
        return new RequestOptions()
                .setHost(url.getHost())
                .setPort(url.getPort() < 0 ? 80 : url.getPort())
                .setConnectTimeout(CONNECT_MILLIS)
                .setIdleTimeout(forwarded.limits().silence().toMillis());
    }

    private Timer timer(Series series) {
        return metrics.timer(
                "girolane.gateway.requests",
                "service",
                series.service().wireName(),
                "status",
                Integer.toString(series.status()));
    }
}
