package dev.girolane.destination;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.runtime.Startup;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.net.ProxyOptions;
import io.vertx.core.net.SocketAddress;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Posts one body to a checked address. It follows no redirect, and reads only the start of the answer. */
@Singleton
@Startup
public final class HttpSender {
    public static final int MOST_BYTES_READ = 8 * 1024;
    // Callers bound their own requests. A smaller pool would let one path of a host hold up its other paths.
    private static final int CONNECTIONS_PER_HOST = 1_024;

    private final HttpClient client;
    private final Destinations destinations;

    @Inject
    HttpSender(
            Vertx vertx,
            Destinations destinations,
            @ConfigProperty(name = "girolane.egress-proxy") Optional<URI> proxy) {
        this(vertx, destinations, proxy, new HttpClientOptions());
    }

    public HttpSender(Vertx vertx, Destinations destinations, Optional<URI> proxy, HttpClientOptions options) {
        proxy.map(HttpSender::proxyOptions).ifPresent(options::setProxyOptions);
        this.client = vertx.createHttpClient(
                options.setKeepAliveTimeout(4).setConnectTimeout(5_000),
                new PoolOptions().setHttp1MaxSize(CONNECTIONS_PER_HOST));
        this.destinations = destinations;
    }

    public Uni<HttpAnswer> post(HttpPost post) {
        return post(post, MOST_BYTES_READ);
    }

    public Uni<HttpAnswer> post(HttpPost post, int mostBytesRead) {
        return destinations
                .resolve(post.url().getHost())
                .chain(address -> exchange(post, address, mostBytesRead))
                .ifNoItem()
                .after(post.timeLimit())
                .fail();
    }

    private Uni<HttpAnswer> exchange(HttpPost post, InetAddress address, int mostBytes) {
        return Uni.createFrom().deferred(() -> {
            Future<HttpClientRequest> opened = client.request(options(post, address));
            Future<HttpAnswer> answer =
                    opened.compose(request -> request.send(post.body()).compose(response -> read(response, mostBytes)));
            // Giving up closes the connection, also one that opens only afterwards.
            return Uni.createFrom()
                    .completionStage(answer.toCompletionStage())
                    .onCancellation()
                    .invoke(() -> opened.onSuccess(HttpClientRequest::reset));
        });
    }

    private static Future<HttpAnswer> read(HttpClientResponse response, int mostBytes) {
        Promise<Void> enough = Promise.promise();
        Buffer start = Buffer.buffer();
        response.handler(chunk -> {
            start.appendBuffer(chunk, 0, Math.min(chunk.length(), mostBytes - start.length()));
            if (start.length() == mostBytes && enough.tryComplete()) {
                response.request().connection().close();
            }
        });
        response.exceptionHandler(enough::tryFail).endHandler(end -> enough.tryComplete());
        return enough.future().map(done -> new HttpAnswer(response.statusCode(), start.toString(UTF_8)));
    }

    private static RequestOptions options(HttpPost post, InetAddress address) {
        RequestOptions options = new RequestOptions()
                .setMethod(HttpMethod.POST)
                .setAbsoluteURI(post.url().toASCIIString())
                .setFollowRedirects(false)
                .putHeader("User-Agent", "Girolane");
        post.headers().forEach(options::putHeader);
        return options.setServer(
                SocketAddress.inetSocketAddress(new InetSocketAddress(nameless(address), options.getPort())));
    }

    /** A proxy would be given the name, and look it up again. */
    private static InetAddress nameless(InetAddress address) {
        try {
            return InetAddress.getByAddress(address.getAddress());
        } catch (UnknownHostException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private static ProxyOptions proxyOptions(URI proxy) {
        if (!"http".equals(proxy.getScheme()) || proxy.getHost() == null || proxy.getPort() < 0) {
            throw new IllegalStateException(
                    "GIROLANE_EGRESS_PROXY must have the form http://[user:password@]host:port.");
        }
        ProxyOptions options = new ProxyOptions().setHost(proxy.getHost()).setPort(proxy.getPort());
        if (proxy.getUserInfo() != null) {
            String[] login = proxy.getUserInfo().split(":", 2);
            options.setUsername(login[0]).setPassword(login.length > 1 ? login[1] : "");
        }
        return options;
    }
}
