package dev.girolane.web.caller;

import io.quarkus.arc.Unremovable;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import jakarta.enterprise.inject.Produces;

/** Lets a route take {@code @Context Call call}. It is the object itself and no proxy, so it stays good on any thread. */
final class CallProducer {
    private CallProducer() {}

    @Produces
    @Unremovable
    static Call call(CurrentVertxRequest request) {
        return Call.of(request.getCurrent());
    }
}
