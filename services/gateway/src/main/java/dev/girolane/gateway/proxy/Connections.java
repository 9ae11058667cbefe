package dev.girolane.gateway.proxy;

import io.netty.channel.Channel;
import io.netty.channel.SingleThreadEventLoop;
import io.netty.util.AttributeKey;
import io.netty.util.concurrent.EventExecutor;
import io.quarkus.runtime.Startup;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.http.impl.HttpServerConnection;
import io.vertx.core.impl.VertxInternal;
import jakarta.inject.Singleton;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/**
 * Closes the public port's connections that are idle, never finish their headers, or do not read their answers. Quarkus tells nobody
 * of a new connection, and its idle timeout would also end a long import, so each event loop looks over its own channels.
 */
@Singleton
@Startup
final class Connections {
    private static final int MOST_OF_AN_ADDRESS = 1_024;
    private static final AttributeKey<Watched> WATCHED = AttributeKey.valueOf("girolane.watched");

    private final Map<InetAddress, Integer> open = new ConcurrentHashMap<>();
    private final TrustedProxies proxies;
    private volatile int port;

    private static final class Watched {
        final Patience patience = new Patience();
        final InetAddress peer;

        /** Whether its address already had all the connections that it may have. */
        final boolean oneTooMany;

        @Nullable
        HttpServerResponse response;

        Watched(InetAddress peer, boolean oneTooMany) {
            this.peer = peer;
            this.oneTooMany = oneTooMany;
        }
    }

    Connections(Vertx vertx, TrustedProxies proxies, @ConfigProperty(name = "quarkus.http.port") int port) {
        this.proxies = proxies;
        this.port = port;
        vertx.setPeriodic(Patience.BETWEEN_LOOKS.toMillis(), tick -> {
            for (EventExecutor loop : ((VertxInternal) vertx).getEventLoopGroup()) {
                loop.execute(() -> lookOver((SingleThreadEventLoop) loop));
            }
        });
    }

    /** Notes a new request. One that comes while earlier answers lie unread ends its connection, because answers would pile up. */
    boolean admit(HttpServerRequest request) {
        Channel channel = ((HttpServerConnection) request.connection()).channel();
        Watched watched = watch(channel);
        if (!channel.isWritable() || watched.oneTooMany) {
            drop(channel);
            return false;
        }
        // The configured port is 0 when the system chooses one.
        port = request.localAddress().port();
        watched.patience.requestBegan();
        watched.response = request.response();
        return true;
    }

    private void lookOver(SingleThreadEventLoop loop) {
        List<Channel> over = new ArrayList<>();
        loop.registeredChannelsIterator().forEachRemaining(channel -> {
            if (isPublic(channel) && isOver(channel)) {
                over.add(channel);
            }
        });
        over.forEach(Connections::drop);
    }

    private boolean isPublic(Channel channel) {
        return channel.parent() != null
                && channel.isActive()
                && channel.localAddress() instanceof InetSocketAddress local
                && local.getPort() == port;
    }

    private boolean isOver(Channel channel) {
        Watched watched = watch(channel);
        if (watched.response != null && watched.response.ended()) {
            watched.response = null;
        }
        Patience.State state = !channel.isWritable()
                ? Patience.State.UNREAD
                : watched.response == null ? Patience.State.IDLE : Patience.State.SERVING;
        return watched.oneTooMany || watched.patience.isOverAfter(state);
    }

    private Watched watch(Channel channel) {
        Watched known = channel.attr(WATCHED).get();
        if (known != null) {
            return known;
        }
        InetAddress address = ((InetSocketAddress) channel.remoteAddress()).getAddress();
        Watched watched = new Watched(
                address, open.merge(address, 1, Integer::sum) > MOST_OF_AN_ADDRESS && !proxies.isTrusted(address));
        channel.attr(WATCHED).set(watched);
        var unused = channel.closeFuture()
                .addListener(
                        closed -> open.computeIfPresent(watched.peer, (peer, count) -> count == 1 ? null : count - 1));
        return watched;
    }

    /** Closes from the head of the pipeline, because Vert.x would first wait for the client to read what is pending. */
    private static void drop(Channel channel) {
        if (channel.isOpen()) {
            var unused = channel.pipeline().firstContext().close();
        }
    }
}
