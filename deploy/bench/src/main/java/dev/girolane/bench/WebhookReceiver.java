package dev.girolane.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A merchant's server on loopback. It reads HTTP on plain sockets, because it shares the processors with what it measures. */
public final class WebhookReceiver implements AutoCloseable {
    private static final byte[] OK = "HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok".getBytes(UTF_8);
    private static final String ID = "webhook-id:";
    private static final String LENGTH = "content-length:";

    private final ServerSocket server = new ServerSocket(0, 256, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Set<Socket> connections = ConcurrentHashMap.newKeySet();
    private final Map<String, Long> arrivalNanos = new ConcurrentHashMap<>();
    private final boolean answers;
    private volatile @Nullable Consumer<String> listener;

    /** @param answers false for one that takes each request and then hangs */
    public WebhookReceiver(boolean answers) throws IOException {
        this.answers = answers;
        threads.execute(this::accept);
    }

    public URI url() {
        return URI.create("http://127.0.0.1:" + server.getLocalPort() + "/webhooks");
    }

    /** When each id first arrived. */
    public Map<String, Long> arrivalNanos() {
        return arrivalNanos;
    }

    /** From now on each body goes there, on the thread that received it, and no id is kept. */
    public void passBodiesTo(Consumer<String> bodies) {
        listener = bodies;
    }

    private void accept() {
        try {
            while (true) {
                Socket connection = server.accept();
                connections.add(connection);
                threads.execute(() -> serve(connection));
            }
        } catch (IOException closed) {
            threads.shutdown();
        }
    }

    private void serve(Socket connection) {
        try (connection) {
            connection.setTcpNoDelay(true);
            // One character for each byte, so that Content-Length counts characters.
            BufferedReader requests =
                    new BufferedReader(new InputStreamReader(connection.getInputStream(), StandardCharsets.ISO_8859_1));
            String id = "";
            int length = 0;
            for (String line = requests.readLine(); line != null; line = requests.readLine()) {
                if (line.regionMatches(true, 0, ID, 0, ID.length())) {
                    id = line.substring(ID.length()).strip();
                } else if (line.regionMatches(true, 0, LENGTH, 0, LENGTH.length())) {
                    length = Integer.parseInt(line.substring(LENGTH.length()).strip());
                } else if (line.isEmpty() && answers) {
                    received(id, body(requests, length));
                    connection.getOutputStream().write(OK);
                }
            }
        } catch (IOException hungUp) {
            // A sender that gives up resets the connection, and will send again.
        } finally {
            connections.remove(connection);
        }
    }

    private static String body(BufferedReader request, int length) throws IOException {
        CharBuffer body = CharBuffer.allocate(length);
        while (body.hasRemaining()) {
            if (request.read(body) < 0) {
                throw new EOFException();
            }
        }
        return body.flip().toString();
    }

    private void received(String id, String body) {
        Consumer<String> bodies = listener;
        if (bodies == null) {
            arrivalNanos.putIfAbsent(id, System.nanoTime());
        } else {
            bodies.accept(body);
        }
    }

    @Override
    public void close() throws IOException {
        server.close();
        for (Socket connection : connections) {
            connection.close();
        }
    }
}
