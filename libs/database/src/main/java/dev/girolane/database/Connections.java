package dev.girolane.database;

import io.netty.channel.Channel;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.quarkus.reactive.pg.client.PgPoolCreator;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.VertxException;
import io.vertx.core.impl.ContextInternal;
import io.vertx.core.impl.VertxInternal;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.PgException;
import io.vertx.pgclient.spi.PgDriver;
import io.vertx.sqlclient.Pool;
import io.vertx.sqlclient.SqlConnection;
import io.vertx.sqlclient.Tuple;
import io.vertx.sqlclient.impl.SocketConnectionBase;
import io.vertx.sqlclient.impl.SqlConnectionInternal;
import io.vertx.sqlclient.spi.ConnectionFactory;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/**
 * Opens the pool's connections, for statements and for Panache, and watches them. A frozen server or a cut network closes no connection,
 * and the server's own time limits do not help then. So once Postgres is silent on every connection, and on a new one, all that waits
 * for it fails, and so does all that comes until it answers again.
 */
@Singleton
final class Connections implements PgPoolCreator {
    private static final Logger LOG = Logger.getLogger(Connections.class);
    private static final long TICK_MILLIS = 1_000;
    private static final long OPENING_MILLIS = 30_000;
    private static final int CLOSE_IDLE_EVERY_MILLIS = 10_000;

    /** PgBouncer refuses a connection that starts with other parameters, so those are set once it is open. */
    private static final Set<String> STARTUP_PARAMETERS =
            Set.of("application_name", "client_encoding", "DateStyle", "options");

    private static final String SET =
            "SELECT set_config(name, value, false) FROM unnest($1::text[], $2::text[]) setting (name, value)";

    private final Silence silence;
    private final Set<Line> lines = ConcurrentHashMap.newKeySet();
    private final Set<Promise<SqlConnection>> opening = ConcurrentHashMap.newKeySet();
    private final AtomicLong heard = new AtomicLong();
    private final AtomicBoolean asking = new AtomicBoolean();
    private volatile boolean away;
    private volatile boolean stopped;

    Connections(@ConfigProperty(name = "girolane.database-patience") Duration patience) {
        this.silence = new Silence(Math.max(1, patience.toMillis() / TICK_MILLIS - 1));
    }

    private record Server(ConnectionFactory factory, PgConnectOptions options, Tuple settings) {}

    // The pool has no other way to be given connections.
    @SuppressWarnings("deprecation")
    @Override
    public Pool create(Input input) {
        Vertx vertx = input.vertx();
        PgConnectOptions options =
                new PgConnectOptions(input.pgConnectOptionsList().get(0));
        Map<String, String> later = new HashMap<>(options.getProperties());
        later.keySet().removeAll(STARTUP_PARAMETERS);

        options.getProperties().keySet().removeAll(later.keySet());
        Server server = new Server(
                PgDriver.INSTANCE.createConnectionFactory(vertx, options),
                options,
                Tuple.of(later.keySet().toArray(String[]::new), (Object)
                        later.values().toArray(String[]::new)));
        Context own = ((VertxInternal) vertx).createEventLoopContext();
        own.runOnContext(nothing -> watch(own, server, 0));
        return PgDriver.INSTANCE
                .createPool(vertx, List.of(options), input.poolOptions().setPoolCleanerPeriod(CLOSE_IDLE_EVERY_MILLIS))
                .connectionProvider(
                        context -> away ? ((ContextInternal) context).failedFuture(silent()) : open(context, server));
    }

    /** Grows whenever Postgres says anything. */
    long heard() {
        return heard.get();
    }

    @PreDestroy
    void stop() {
        stopped = true;
    }

    private Future<SqlConnection> open(Context context, Server server) {
        Promise<SqlConnection> opened = ((ContextInternal) context).promise();
        opening.add(opened);
        long limit = context.owner().setTimer(OPENING_MILLIS, timer -> opened.tryFail(silent()));
        server.factory()
                .connect(context, server.options())
                .onFailure(opened::tryFail)
                .onSuccess(connection -> {
                    Channel channel = ((SocketConnectionBase) ((SqlConnectionInternal) connection).unwrap())
                            .socket()
                            .channelHandlerContext()
                            .channel();
                    Line line = new Line(channel);
                    channel.pipeline().addFirst(line);
                    opened.future().onFailure(failure -> line.close());
                    connection
                            .preparedQuery(SET)
                            .execute(server.settings())
                            .onFailure(opened::tryFail)
                            .onSuccess(rows -> opened.tryComplete(connection));
                });
        return opened.future().andThen(outcome -> {
            opening.remove(opened);
            context.owner().cancelTimer(limit);
        });
    }

    private void watch(Context context, Server server, long heardBefore) {
        if (stopped) {
            return;
        }
        long heardNow = heard.get();
        // A process that is starting is slow to open its first connection, through no fault of the server.
        boolean waiting = heardNow > 0 && (!opening.isEmpty() || lines.stream().anyMatch(line -> line.waiting));
        Silence.Verdict verdict = silence.tick(waiting, heardNow != heardBefore);
        if (verdict == Silence.Verdict.AWAY && !away) {
            LOG.warn("Postgres does not answer. Requests are refused until it does.");
            away = true;
            opening.forEach(promise -> promise.tryFail(silent()));
            lines.forEach(Line::close);
        } else if (verdict == Silence.Verdict.FINE && away) {
            LOG.info("Postgres answers again");
            away = false;
        }
        if (verdict != Silence.Verdict.FINE && !asking.getAndSet(true)) {
            ask(context, server);
        }
        context.owner().setTimer(TICK_MILLIS, timer -> watch(context, server, heardNow));
    }

    /** A refusal, as when the server has no room for another connection, is an answer too. */
    private void ask(Context context, Server server) {
        open(context, server).onSuccess(SqlConnection::close).onComplete(outcome -> {
            if (outcome.cause() instanceof PgException) {
                heard.incrementAndGet();
            }
            asking.set(false);
        });
    }

    private static VertxException silent() {
        return new VertxException("Postgres does not answer", true);
    }

    /** Sees the bytes of one connection. */
    private final class Line extends ChannelDuplexHandler {
        private final Channel channel;
        private volatile boolean waiting;

        Line(Channel channel) {
            this.channel = channel;
        }

        @Override
        public void handlerAdded(ChannelHandlerContext context) {
            lines.add(this);
        }

        @Override
        public void handlerRemoved(ChannelHandlerContext context) {
            lines.remove(this);
        }

        @Override
        public void flush(ChannelHandlerContext context) {
            waiting = true;
            context.flush();
        }

        @Override
        public void channelRead(ChannelHandlerContext context, Object bytes) {
            waiting = false;
            heard.incrementAndGet();
            context.fireChannelRead(bytes);
        }

        /** Fails the statements that are under way. Closing through the client's handlers would wait for the server to hang up. */
        @SuppressWarnings("FutureReturnValueIgnored")
        void close() {
            ChannelHandlerContext beneathTheClient = channel.pipeline().context(this);
            if (beneathTheClient != null) {
                beneathTheClient.close();
            }
        }
    }
}
