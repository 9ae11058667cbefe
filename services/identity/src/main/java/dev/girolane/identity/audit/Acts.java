package dev.girolane.identity.audit;

import static dev.girolane.database.PanacheTransactions.PANACHE;

import dev.girolane.events.json.Json;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Runs what a caller asks for in one transaction. */
@Singleton
public final class Acts {
    private final Idempotency idempotency;

    record Identified(String id) {}

    Acts(Idempotency idempotency) {
        this.idempotency = idempotency;
    }

    /** For a POST, which may have an idempotency key. */
    public Uni<Response> once(RoutingContext http, Function<Act, Uni<Answer>> work) {
        return idempotency.inTransaction(
                new Call(http), PANACHE, transaction -> work.apply(Act.ofCaller(transaction, http)));
    }

    /** For a POST that answers a credential's secret. The check is given that credential's id before a repeat is answered. */
    public Uni<Response> onceWithSecret(
            RoutingContext http, Function<Act, Uni<Answer>> work, BiFunction<Caller, String, Uni<?>> checkRepeat) {
        Call call = new Call(http);
        return idempotency.inTransaction(
                call,
                PANACHE,
                transaction -> work.apply(Act.ofCaller(transaction, http)).map(Answer::withSecret),
                stored -> Panache.withSession(() -> checkRepeat
                        .apply(
                                call.caller(),
                                Json.read(stored.json(), Identified.class).id())
                        .replaceWithVoid()));
    }

    public <T> Uni<T> run(RoutingContext http, Function<Act, Uni<T>> work) {
        return PANACHE.transaction(transaction -> work.apply(Act.ofCaller(transaction, http)));
    }
}
