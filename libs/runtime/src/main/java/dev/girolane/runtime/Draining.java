package dev.girolane.runtime;

import io.quarkus.runtime.ShutdownDelayInitiatedEvent;
import io.vertx.core.http.HttpVersion;
import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** A process that is about to stop still answers, and asks each client to hang up, so that its next request finds another replica. */
@Singleton
final class Draining {
    private static final int ORDER = -6;

    private volatile boolean stopping;

    void install(@Observes Router router) {
        router.route().order(ORDER).handler(http -> {
            if (stopping && http.request().version() != HttpVersion.HTTP_2) {
                http.addHeadersEndHandler(nothing -> http.response().putHeader("Connection", "close"));
            }
            http.next();
        });
    }

    void begin(@Observes ShutdownDelayInitiatedEvent event) {
        stopping = true;
    }
}
