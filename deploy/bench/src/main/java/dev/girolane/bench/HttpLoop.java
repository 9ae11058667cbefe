package dev.girolane.bench;

import dev.girolane.servers.ServerException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** HTTP/1.1 over many kept connections, on the thread that calls {@link #turn}. A full client would cost about as much as the gateway. */
public final class HttpLoop implements AutoCloseable {
    private static final int LONGEST_ANSWER = 16 * 1024;
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private final InetSocketAddress address;
    private final String host;
    private final int mostConnections;
    private final Selector selector = Selector.open();
    private final Deque<Exchange> waiting = new ArrayDeque<>();
    private final Deque<Link> idle = new ArrayDeque<>();
    private final Queue<Runnable> fromOtherThreads = new ConcurrentLinkedQueue<>();
    private int connections;

    /** @param status 0 if the connection broke */
    public record Answer(int status, String text) {
        public @Nullable String header(String name) {
            for (int line = text.indexOf('\n') + 1;
                    line > 0 && text.charAt(line) != '\r';
                    line = text.indexOf('\n', line) + 1) {
                if (text.regionMatches(true, line, name + ":", 0, name.length() + 1)) {
                    return text.substring(line + name.length() + 1, text.indexOf('\r', line))
                            .strip();
                }
            }
            return null;
        }
    }

    private record Exchange(String request, Consumer<Answer> then) {}

    private static final class Link {
        final SocketChannel channel;
        final ByteBuffer received = ByteBuffer.allocate(LONGEST_ANSWER);

        @Nullable
        Exchange exchange;

        Link(SocketChannel channel) {
            this.channel = channel;
        }
    }

    public HttpLoop(URI server, int mostConnections) throws IOException {
        this.address = new InetSocketAddress(server.getHost(), server.getPort());
        this.host = server.getAuthority();
        this.mostConnections = mostConnections;
    }

    /** Writes a request. With no key it is anonymous. */
    public String get(String path, @Nullable String key) {
        return head("GET", path, key) + "\r\n";
    }

    public String post(String path, String key, String json) {
        ThreadLocalRandom random = ThreadLocalRandom.current();
        return head("POST", path, key) + "Idempotency-Key: " + new UUID(random.nextLong(), random.nextLong()) + "\r\n"
                + body("application/json", json);
    }

    public String postForm(String path, String form) {
        return head("POST", path, null) + body("application/x-www-form-urlencoded", form);
    }

    /** Sends one request, waits for its answer, and gives that answer's status. */
    int statusOf(String request) throws IOException {
        CompletableFuture<Answer> answer = new CompletableFuture<>();
        send(request, answer::complete);
        for (long end = System.nanoTime() + PATIENCE.toNanos(); !answer.isDone(); turn(100)) {
            if (System.nanoTime() - end > 0) {
                throw new ServerException(host + " did not answer within " + PATIENCE.toSeconds() + " s.");
            }
        }
        return answer.join().status();
    }

    public void send(String request, Consumer<Answer> then) {
        waiting.addLast(new Exchange(request, then));
    }

    /** Ahead of work that has not begun. */
    public void sendNext(String request, Consumer<Answer> then) {
        waiting.addFirst(new Exchange(request, then));
    }

    public void execute(Runnable task) {
        fromOtherThreads.add(task);
        selector.wakeup();
    }

    /** Sends what waits, and takes in what comes within that time. */
    public void turn(long millis) throws IOException {
        while (!waiting.isEmpty() && (!idle.isEmpty() || connections < mostConnections)) {
            write(idle.isEmpty() ? connect() : idle.pop(), waiting.removeFirst());
        }
        selector.select(key -> read((Link) key.attachment()), millis);
        for (Runnable task = fromOtherThreads.poll(); task != null; task = fromOtherThreads.poll()) {
            task.run();
        }
    }

    @Override
    public void close() throws IOException {
        for (SelectionKey key : selector.keys()) {
            key.channel().close();
        }
        selector.close();
    }

    private String head(String method, String path, @Nullable String key) {
        return method + " " + path + " HTTP/1.1\r\nHost: " + host + "\r\n"
                + (key == null ? "" : "Authorization: Bearer " + key + "\r\n");
    }

    private static String body(String type, String text) {
        return "Content-Type: " + type + "\r\nContent-Length: " + text.length() + "\r\n\r\n" + text;
    }

    private Link connect() throws IOException {
        SocketChannel channel = SocketChannel.open(address).setOption(StandardSocketOptions.TCP_NODELAY, true);
        Link link = new Link(channel);
        channel.configureBlocking(false).register(selector, SelectionKey.OP_READ, link);
        connections++;
        return link;
    }

    /** A request is far smaller than an idle socket's buffer, so one write takes it. */
    private void write(Link link, Exchange exchange) {
        link.exchange = exchange;
        try {
            link.channel.write(ByteBuffer.wrap(exchange.request().getBytes(StandardCharsets.ISO_8859_1)));
        } catch (IOException broken) {
            drop(link);
        }
    }

    private void read(Link link) {
        Exchange exchange = link.exchange;
        try {
            if (link.channel.read(link.received) <= 0 || exchange == null) {
                drop(link);
                return;
            }
        } catch (IOException broken) {
            drop(link);
            return;
        }
        String text = new String(link.received.array(), 0, link.received.position(), StandardCharsets.ISO_8859_1);
        int head = text.indexOf("\r\n\r\n");
        if (head < 0) {
            return;
        }
        Answer answer = new Answer(Integer.parseInt(text, 9, 12, 10), text);
        String length = answer.header("content-length");
        if (length == null ? text.endsWith("0\r\n\r\n") : text.length() >= head + 4 + Integer.parseInt(length)) {
            link.received.clear();
            link.exchange = null;
            idle.push(link);
            exchange.then().accept(answer);
        }
    }

    private void drop(Link link) {
        idle.remove(link);
        connections--;
        try {
            link.channel.close();
        } catch (IOException unclosable) {
            throw new UncheckedIOException(unclosable);
        }
        Optional.ofNullable(link.exchange).ifPresent(lost -> lost.then().accept(new Answer(0, "the connection broke")));
    }
}
