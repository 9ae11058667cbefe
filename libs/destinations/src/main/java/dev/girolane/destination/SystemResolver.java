package dev.girolane.destination;

import com.github.benmanes.caffeine.cache.AsyncLoadingCache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.girolane.database.Steps;
import io.quarkus.arc.DefaultBean;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.net.InetAddress;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** The JDK's lookup, which blocks. Each name takes one thread at most, so a slow name server delays only its own names. */
@Singleton
@DefaultBean
final class SystemResolver implements Resolver {
    private final ExecutorService threads = Executors.newCachedThreadPool(work -> new Thread(work, "name-lookup"));
    // A name with no address is remembered as an empty list, because the cache would log each failure.
    private final AsyncLoadingCache<String, List<InetAddress>> recent = Caffeine.newBuilder()
            .maximumSize(10_000)
            .expireAfterWrite(Duration.ofSeconds(5))
            .executor(threads)
            .buildAsync(SystemResolver::lookUp);

    @Override
    public Uni<List<InetAddress>> resolve(String host) {
        return Steps.onThisContext(() -> recent.get(host))
                .chain(addresses -> addresses.isEmpty()
                        ? Uni.createFrom().failure(new java.net.UnknownHostException(host))
                        : Steps.just(addresses));
    }

    private static List<InetAddress> lookUp(String host) {
        try {
            return List.of(InetAddress.getAllByName(host));
        } catch (java.net.UnknownHostException unknown) {
            return List.of();
        }
    }

    @PreDestroy
    void close() {
        threads.shutdownNow();
    }
}
