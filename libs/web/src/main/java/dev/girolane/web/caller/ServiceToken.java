package dev.girolane.web.caller;

import dev.girolane.database.Steps;
import dev.girolane.model.json.Json;
import dev.girolane.runtime.Headers;
import dev.girolane.runtime.Platform;
import dev.girolane.runtime.ServiceCredential;
import dev.girolane.runtime.Traces;
import io.quarkus.arc.Unremovable;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.core.Vertx;
import io.vertx.mutiny.ext.web.client.WebClient;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import org.jboss.resteasy.reactive.client.spi.ResteasyReactiveClientRequestContext;
import org.jboss.resteasy.reactive.client.spi.ResteasyReactiveClientRequestFilter;

/** Adds this service's token, and the request's trace, to its calls to other services. Register it on each REST client. */
@Singleton
@Unremovable
public final class ServiceToken implements ResteasyReactiveClientRequestFilter {
    private static final Duration RENEW_AHEAD = Duration.ofMinutes(30);

    private final Uni<Tokens.Issued> renewal;
    private volatile Tokens.Issued current = new Tokens.Issued("", Instant.EPOCH);

    ServiceToken(Vertx vertx, Platform platform, ServiceCredential credential) {
        renewal = WebClient.create(vertx)
                .postAbs(platform.identityUrl() + Tokens.SERVICE_TOKEN_PATH)
                .putHeader("Authorization", credential.basic())
                .timeout(5_000)
                .send()
                .map(response -> {
                    if (response.statusCode() != 200) {
                        throw new IllegalStateException(
                                "identity answered " + response.statusCode() + " to this service's secret");
                    }
                    return Json.read(response.bodyAsString(), Tokens.Issued.class);
                })
                .invoke(issued -> current = issued)
                .memoize()
                .forFixedDuration(Duration.ofSeconds(1));
    }

    @Override
    public void filter(ResteasyReactiveClientRequestContext request) {
        Traces.followed().ifPresent(trace -> request.getHeaders().putSingle(Headers.TRACE_PARENT, trace));
        request.suspend();
        token().subscribe()
                .with(
                        issued -> {
                            request.getHeaders().putSingle("Authorization", "Bearer " + issued.token());
                            request.resume();
                        },
                        request::resume);
    }

    private Uni<Tokens.Issued> token() {
        Tokens.Issued held = current;
        long millisLeft = held.expiresAt().toEpochMilli() - System.currentTimeMillis();
        if (millisLeft < 10_000) {
            return renewal;
        }
        if (millisLeft < RENEW_AHEAD.toMillis()) {
            renewal.subscribe().with(issued -> {}, failure -> {});
        }
        return Steps.just(held);
    }
}
