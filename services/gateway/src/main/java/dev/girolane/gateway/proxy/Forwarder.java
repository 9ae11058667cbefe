package dev.girolane.gateway.proxy;

import dev.girolane.events.TraceParent;
import dev.girolane.gateway.route.Addresses;
import dev.girolane.gateway.route.Limits;
import dev.girolane.gateway.route.Service;
import dev.girolane.runtime.Headers;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.vertx.core.MultiMap;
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
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Sends an admitted request to its service and streams the answer back. */
@Singleton
final class Forwarder {
    private static final int CONNECT_MILLIS = 5_000;

    /** What a client says of who or where it is counts for nothing, and what is about its own connection ends here. */
    private static final List<String> DROPPED = List.of(
            "Authorization",
            "X-API-Key",
            "Girolane-Account",
            "Forwarded",
            "X-Forwarded-Host",
            "X-Forwarded-Proto",
            "X-Forwarded-Port",
            "X-Forwarded-Prefix",
            "X-Real-IP",
            "Connection",
            "Keep-Alive",
            "Upgrade",
            "HTTP2-Settings",
            "TE",
            "Expect",
            "Transfer-Encoding",
            "Content-Length");

    private final HttpClient client;
    private final Addresses addresses;
    private final MeterRegistry metrics;
    private final Map<Series, Timer> timers = new ConcurrentHashMap<>();

    private record Series(Service service, int status) {}

    Forwarder(Vertx vertx, Addresses addresses, MeterRegistry metrics) {
        this.client = vertx.createHttpClient(
                new HttpClientOptions(), new PoolOptions().setHttp1MaxSize(256).setMaxWaitQueueSize(1_024));
        this.addresses = addresses;
        this.metrics = metrics;
    }

    void forward(HttpServerRequest request, Service service, Limits limits, @Nullable String token, Body body) {
        long startedNanos = System.nanoTime();
        ProxyRequest proxied = ProxyRequest.reverseProxy(request).setBody(body);
        MultiMap headers = proxied.headers();
        DROPPED.forEach(headers::remove);
        headers.set(Headers.REQUEST_ID, request.response().headers().get(Headers.REQUEST_ID))
                .set(Headers.TRACE_PARENT, TraceParent.orNew(request.getHeader(Headers.TRACE_PARENT)))
                .set(Headers.CLIENT_ADDRESS, request.remoteAddress().hostAddress());
        if (token != null) {
            headers.set("Authorization", "Bearer " + token);
        }
        client.request(target(service, limits))
                .compose(proxied::send)
                .compose(ProxyResponse::send)
                .onComplete(outcome -> {
                    if (outcome.failed()
                            && !request.response().closed()
                            && !request.response().ended()) {
                        Refusals.unavailable(request);
                    }
                    timers.computeIfAbsent(
                                    new Series(service, request.response().getStatusCode()), this::timer)
                            .record(System.nanoTime() - startedNanos, TimeUnit.NANOSECONDS);
                });
    }

    private RequestOptions target(Service service, Limits limits) {
        URI url = addresses.of(service).orElseThrow();
        return new RequestOptions()
                .setHost(url.getHost())
                .setPort(url.getPort() < 0 ? 80 : url.getPort())
                .setConnectTimeout(CONNECT_MILLIS)
                .setIdleTimeout(limits.silence().toMillis());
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
