package dev.girolane.bench;

import dev.girolane.model.id.Ids;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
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
    private final Api operator;
    private final PrintStream out;

    private record Made(String id, String secret) {}

    /** @param operatorKey a live one */
    public AccessBench(URI base, String operatorKey, PrintStream out) {
        this.base = base;
        this.operator = new Api(base, operatorKey);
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
            others.add(new Thread(() -> pace(floodASecond / (double) FLOOD_CONNECTIONS, length, http -> {
                read(http, floodKeys.get());
                flooded.increment();
            })));
        }
        others.add(new Thread(() -> pace(
                NEW_KEYS / (double) length.toSeconds(),
                length,
                http -> time(http, unused.remove(), firstUse, refused))));
        others.forEach(Thread::start);
        pace(GOOD_A_SECOND, length, http -> time(http, known, usual, refused));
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

    /** On one connection. */
    private void pace(double aSecond, Duration length, Consumer<HttpLoop> request) {
        long start = System.nanoTime();
        long count = Math.round(aSecond * length.toSeconds());
        try (HttpLoop http = new HttpLoop(base, 1)) {
            for (long i = 0; i < count && System.nanoTime() - start < length.toNanos(); i++) {
                LockSupport.parkNanos(start + (long) (i * 1e9 / aSecond) - System.nanoTime());
                request.accept(http);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static void time(HttpLoop http, String key, Histogram micros, LongAdder refused) {
        long start = System.nanoTime();
        refused.add(read(http, key) == 200 ? 0 : 1);
        micros.recordValue((System.nanoTime() - start) / 1_000);
    }

    private static int read(HttpLoop http, String key) {
        try {
            return http.statusOf(http.get(ROUTE, key));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private long millisToRefuse(Made key) {
        Api caller = new Api(base, key.secret());
        caller.get(ROUTE);
        operator.delete("/v1/api-keys/" + key.id()).as(Made.class);
        long start = System.nanoTime();
        while (caller.get(ROUTE).response().statusCode() != 401) {
            LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
        }
        return Duration.ofNanos(System.nanoTime() - start).toMillis();
    }

    private String newAccount() {
        return operator.post("/v1/accounts", Map.of("type", "merchant", "name", "Access benchmark"))
                .id();
    }

    private Made newKey(String account) {
        return operator.post("/v1/accounts/" + account + "/api-keys", Map.of("mode", "sandbox"))
                .as(Made.class);
    }
}
