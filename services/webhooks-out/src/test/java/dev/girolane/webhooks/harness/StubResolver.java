package dev.girolane.webhooks.harness;

import dev.girolane.database.Steps;
import dev.girolane.destination.Resolver;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Knows only the names that a test gives it, so that no test asks a real name server. */
@Singleton
public final class StubResolver implements Resolver {
    private final Map<String, List<InetAddress>> names = new ConcurrentHashMap<>();

    public void point(String host, String... literals) throws IOException {
        List<InetAddress> addresses = new ArrayList<>();
        for (String literal : literals) {
            addresses.add(InetAddress.getByAddress(
                    host, InetAddress.getByName(literal).getAddress()));
        }
        names.put(host, addresses);
    }

    @Override
    public Uni<List<InetAddress>> resolve(String host) {
        return names.containsKey(host)
                ? Steps.just(names.get(host))
                : Uni.createFrom().failure(new java.net.UnknownHostException(host));
    }
}
