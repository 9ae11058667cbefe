package dev.girolane.webhooks.delivery;

import dev.girolane.webhooks.destination.Destinations;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.net.SocketAddress;
import jakarta.inject.Singleton;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.Map;

/** Posts one body to a checked address. It follows no redirect, and keeps nothing of the answer but its status. */
@Singleton
final class HttpSender {
    static final Duration TIME_LIMIT = Duration.ofSeconds(15);

    private final Vertx vertx;
    private final HttpClient client;
    private final Destinations destinations;

    HttpSender(Vertx vertx, Destinations destinations) {
        this.vertx = vertx;
        this.client = vertx.createHttpClient(
                new HttpClientOptions().setKeepAliveTimeout(4), new PoolOptions().setHttp1MaxSize(32));
        this.destinations = destinations;
    }

    Uni<Integer> post(URI url, Map<String, String> headers, String body) {
        return destinations
                .resolve(url)
                .chain(address -> Uni.createFrom()
                        .completionStage(() -> client.request(options(url, address, headers))
                                .compose(request -> send(request, body))
                                .toCompletionStage()))
                .ifNoItem()
                .after(TIME_LIMIT)
                .fail();
    }

    private Future<Integer> send(HttpClientRequest request, String body) {
        long timer = vertx.setTimer(TIME_LIMIT.toMillis(), late -> request.reset());
        return request.send(body)
                .compose(response -> response.end().map(response.statusCode()))
                .onComplete(ended -> vertx.cancelTimer(timer));
    }

    private static RequestOptions options(URI url, InetAddress address, Map<String, String> headers) {
        RequestOptions options = new RequestOptions()
                .setMethod(HttpMethod.POST)
                .setAbsoluteURI(url.toASCIIString())
                .setFollowRedirects(false)
                .setConnectTimeout(5_000)
                .putHeader("Content-Type", "application/json")
                .putHeader("User-Agent", "Girolane");
        headers.forEach(options::putHeader);
        return options.setServer(SocketAddress.inetSocketAddress(new InetSocketAddress(address, options.getPort())));
    }
}
