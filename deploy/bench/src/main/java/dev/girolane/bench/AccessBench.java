package dev.girolane.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.girolane.model.id.Ids;
import dev.girolane.model.json.Json;
import dev.girolane.servers.ServerException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;

/** How much other callers' bad behaviour slows a good one, and how soon a revoked key is refused. */
public final class AccessBench {
    private static final int GOOD_A_SECOND = 50;
    private static final int FLOOD_A_SECOND = 1_000;
    private static final int NEW_KEYS = 20;
    private static final int FLOOD_CONNECTIONS = 4;
    private static final String ROUTE = "/v1/payments?limit=1";

    private final URI base;
    private final String operatorKey;
    private final PrintStream out;

    private record Answer(int status, String body) {}

    private record Made(String id, String secret) {}

    /** @param operatorKey a live one */
    public AccessBench(URI base, String operatorKey, PrintStream out) {
        this.base = base;
        this.operatorKey = operatorKey;
        this.out = out;
    }

    /** Answers whether every good request succeeded. */
    public boolean run(Duration warmUp, Duration length) throws InterruptedException {
        String account = newAccount();
        String greedy = newKey(newAccount()).secret();
        Supplier<String> wrong = () -> "gl_live_" + Ids.secret();
        out.printf(
                "One caller makes %d requests a second, for %d s in each row, on %d processors.%n",
                GOOD_A_SECOND, length.toSeconds(), Runtime.getRuntime().availableProcessors());
        boolean allServed = measure(
                "warming up",
                account,
                () -> ThreadLocalRandom.current().nextBoolean() ? greedy : wrong.get(),
                FLOOD_A_SECOND,
                warmUp.plusSeconds(1));
        allServed &= measure("alone", account, wrong, 0, length);
        allServed &= measure("beside wrong keys", account, wrong, FLOOD_A_SECOND, length);
        allServed &= measure("beside an account over its rate", account, () -> greedy, FLOOD_A_SECOND, length);
        long slowest = LongStream.range(0, 10)
                .map(round -> millisToRefuse(newKey(account)))
                .max()
                .orElseThrow();
        out.printf("A revoked key was refused after %d ms at most, of 10.%n", slowest);
        return allServed;
    }

    private boolean measure(String title, String account, Supplier<String> floodKeys, int floodASecond, Duration length)
            throws InterruptedException {
        String known = newKey(account).secret();
        Deque<String> unused = Stream.generate(() -> newKey(account).secret())
                .limit(NEW_KEYS)
                .collect(Collectors.toCollection(ArrayDeque::new));
        LongAdder flooded = new LongAdder();
        LongAdder refused = new LongAdder();
        Histogram usual = new Histogram(3);
        Histogram firstUse = new Histogram(3);
        List<Thread> others = new ArrayList<>();
        for (int i = 0; i < FLOOD_CONNECTIONS; i++) {
            others.add(new Thread(() -> pace(floodASecond / (double) FLOOD_CONNECTIONS, length, () -> {
                send("GET", ROUTE, floodKeys.get(), "");
                flooded.increment();
            })));
        }
        others.add(new Thread(() ->
                pace(NEW_KEYS / (double) length.toSeconds(), length, () -> time(unused.remove(), firstUse, refused))));
        others.forEach(Thread::start);
        pace(GOOD_A_SECOND, length, () -> time(known, usual, refused));
        for (Thread other : others) {
            other.join();
        }
        out.printf(
                Locale.ROOT,
                "%-32s %,6d a second from others: p50 %5.1f ms, p99 %6.1f ms; a new key's first use %5.1f ms; %d refused%n",
                title,
                flooded.sum() / length.toSeconds(),
                usual.getValueAtPercentile(50) / 1000.0,
                usual.getValueAtPercentile(99) / 1000.0,
                firstUse.getValueAtPercentile(50) / 1000.0,
                refused.sum());
        return refused.sum() == 0;
    }

    private static void pace(double aSecond, Duration length, Runnable request) {
        long start = System.nanoTime();
        long count = Math.round(aSecond * length.toSeconds());
        for (long i = 0; i < count && System.nanoTime() - start < length.toNanos(); i++) {
            LockSupport.parkNanos(start + (long) (i * 1e9 / aSecond) - System.nanoTime());
            request.run();
        }
    }

    private void time(String key, Histogram micros, LongAdder refused) {
        long start = System.nanoTime();
        refused.add(send("GET", ROUTE, key, "").status() == 200 ? 0 : 1);
        micros.recordValue((System.nanoTime() - start) / 1_000);
    }

    private long millisToRefuse(Made key) {
        send("GET", ROUTE, key.secret(), "");
        asOperator("DELETE", "/v1/api-keys/" + key.id(), "");
        long start = System.nanoTime();
        while (send("GET", ROUTE, key.secret(), "").status() != 401) {
            LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
        }
        return Duration.ofNanos(System.nanoTime() - start).toMillis();
    }

    private String newAccount() {
        return asOperator("POST", "/v1/accounts", "{\"type\":\"merchant\",\"name\":\"Access benchmark\"}")
                .id();
    }

    private Made newKey(String account) {
        return asOperator("POST", "/v1/accounts/" + account + "/api-keys", "{\"mode\":\"sandbox\"}");
    }

    private Made asOperator(String method, String path, String body) {
        Answer answer = send(method, path, operatorKey, body);
        if (answer.status() / 100 != 2) {
            throw new ServerException(method + " " + path + " was answered " + answer.status() + ": " + answer.body());
        }
        return Json.read(answer.body(), Made.class);
    }

    private Answer send(String method, String path, String key, String body) {
        try {
            HttpURLConnection connection =
                    (HttpURLConnection) base.resolve(path).toURL().openConnection(Proxy.NO_PROXY);
            connection.setRequestMethod(method);
            connection.setReadTimeout(60_000);
            connection.setRequestProperty("Authorization", "Bearer " + key);
            if (!body.isEmpty()) {
                connection.setRequestProperty("Content-Type", "application/json");
                connection.setDoOutput(true);
                connection.getOutputStream().write(body.getBytes(UTF_8));
            }
            int status = connection.getResponseCode();
            try (InputStream answer = status < 400 ? connection.getInputStream() : connection.getErrorStream()) {
                return new Answer(status, new String(answer.readAllBytes(), UTF_8));
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
