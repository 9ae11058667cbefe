package dev.girolane.identity.audit;

import static dev.girolane.database.PanacheTransactions.PANACHE;

import dev.girolane.web.caller.Call;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import java.util.function.Function;

/** Runs what a caller asks for in one transaction. */
@Singleton
public final class Acts {
    private final Idempotency idempotency;

    Acts(Idempotency idempotency) {
        this.idempotency = idempotency;
    }

    /** For a POST, which may have an idempotency key. */
    public Uni<Response> once(RoutingContext http, Function<Act, Uni<Answer>> work) {
        return idempotency.inTransaction(
                new Call(http), PANACHE, transaction -> work.apply(Act.ofCaller(transaction, http)));
    }

    public <T> Uni<T> run(RoutingContext http, Function<Act, Uni<T>> work) {
        return PANACHE.transaction(transaction -> work.apply(Act.ofCaller(transaction, http)));
    }
}
