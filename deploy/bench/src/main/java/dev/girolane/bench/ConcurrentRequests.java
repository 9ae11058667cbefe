package dev.girolane.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Collections;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import org.HdrHistogram.Histogram;

/**
 * Posts to one route over many connections, each as fast as it is answered. It writes HTTP on plain sockets, because it shares
 * the processors with what it measures and a full client would take a good part of them.
 */
final class ConcurrentRequests {
    private final URI url;
    private final String head;
    private final String body;

    /** @param micros the latency of each request that was answered 201 */
    record Result(Histogram micros, long refused, Duration length) {
        double perSecond() {
            return micros.getTotalCount() * 1000.0 / length.toMillis();
        }
    }

    ConcurrentRequests(URI url, String key, String body) {
        this.url = url;
        this.head = "POST " + url.getPath() + " HTTP/1.1\r\nHost: " + url.getAuthority() + "\r\nAuthorization: Bearer "
                + key + "\r\nContent-Type: application/json\r\nContent-Length: " + body.getBytes(UTF_8).length
                + "\r\nIdempotency-Key: ";
        this.body = body;
    }

    Result run(int connections, Duration length) throws InterruptedException, ExecutionException {
        ExecutorService threads = Executors.newFixedThreadPool(connections);
        try {
            long end = System.nanoTime() + length.toNanos();
            Callable<Result> connection = () -> drive(end, length);
            Histogram all = new Histogram(3);
            long refused = 0;
            for (Future<Result> part : threads.invokeAll(Collections.nCopies(connections, connection))) {
                all.add(part.get().micros());
                refused += part.get().refused();
            }
            return new Result(all, refused, length);
        } finally {
            threads.shutdownNow();
        }
    }

    private Result drive(long endNanos, Duration length) throws IOException {
        Histogram micros = new Histogram(3);
        long refused = 0;
        try (Socket socket = new Socket(url.getHost(), url.getPort())) {
            socket.setTcpNoDelay(true);
            socket.setSoTimeout(60_000);
            // One character for each byte, so that Content-Length counts characters.
            BufferedReader answers =
                    new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.ISO_8859_1));
            ThreadLocalRandom random = ThreadLocalRandom.current();
            for (long start = System.nanoTime(); start - endNanos < 0; start = System.nanoTime()) {
                socket.getOutputStream()
                        .write((head + new UUID(random.nextLong(), random.nextLong()) + "\r\n\r\n" + body)
                                .getBytes(UTF_8));
                if (readAnswer(answers)) {
                    micros.recordValue((System.nanoTime() - start) / 1_000);
                } else {
                    refused++;
                }
            }
        }
        return new Result(micros, refused, length);
    }

    private static boolean readAnswer(BufferedReader answers) throws IOException {
        String status = line(answers);
        long length = -1;
        for (String header = line(answers); !header.isEmpty(); header = line(answers)) {
            if (header.regionMatches(true, 0, "content-length:", 0, 15)) {
                length = Long.parseLong(header.substring(15).strip());
            }
        }
        if (length < 0 || answers.skip(length) != length) {
            throw new IOException("the answer " + status + " has no length, or was cut short");
        }
        return status.startsWith("HTTP/1.1 201");
    }

    private static String line(BufferedReader answers) throws IOException {
        String line = answers.readLine();
        if (line == null) {
            throw new IOException("the gateway closed the connection");
        }
        return line;
    }
}
