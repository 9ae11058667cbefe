package dev.girolane.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A merchant's server on loopback. It reads HTTP on plain sockets, because it shares the processors with what it measures. */
final class WebhookReceiver implements AutoCloseable {
    private static final byte[] OK = "HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok".getBytes(UTF_8);
    private static final String ID = "webhook-id:";
    private static final String LENGTH = "content-length:";

    private final ServerSocket server = new ServerSocket(0, 256, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Set<Socket> connections = ConcurrentHashMap.newKeySet();
    private final Map<String, Long> arrivalNanos = new ConcurrentHashMap<>();
    private final boolean answers;

    /** @param answers false for one that takes each request and then hangs */
    WebhookReceiver(boolean answers) throws IOException {
        this.answers = answers;
        threads.execute(this::accept);
    }

    URI url() {
        return URI.create("http://127.0.0.1:" + server.getLocalPort() + "/webhooks");
    }

    /** When each id first arrived. */
    Map<String, Long> arrivalNanos() {
        return arrivalNanos;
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
            long length = 0;
            for (String line = requests.readLine(); line != null; line = requests.readLine()) {
                if (line.regionMatches(true, 0, ID, 0, ID.length())) {
                    id = line.substring(ID.length()).strip();
                } else if (line.regionMatches(true, 0, LENGTH, 0, LENGTH.length())) {
                    length = Long.parseLong(line.substring(LENGTH.length()).strip());
                } else if (line.isEmpty() && requests.skip(length) == length && answers) {
                    arrivalNanos.putIfAbsent(id, System.nanoTime());
                    connection.getOutputStream().write(OK);
                }
            }
        } catch (IOException hungUp) {
            // A sender that gives up resets the connection, and will send again.
        } finally {
            connections.remove(connection);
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
