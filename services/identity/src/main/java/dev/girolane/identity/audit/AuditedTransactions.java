package dev.girolane.identity.audit;

import static dev.girolane.database.PanacheTransactions.PANACHE;

import dev.girolane.model.json.Json;
import dev.girolane.web.caller.Call;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.idempotency.Answer;
import dev.girolane.web.idempotency.Idempotency;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Runs what a caller asks for in one transaction. */
@Singleton
public final class AuditedTransactions {
    private final Idempotency idempotency;

    record Identified(String id) {}

    AuditedTransactions(Idempotency idempotency) {
        this.idempotency = idempotency;
    }

    /** Runs the transaction of a POST, once for each idempotency key. */
    public Uni<Answer> once(Call call, Function<AuditedTransaction, Uni<Answer>> work) {
        return idempotency.once(
                call, PANACHE, transaction -> work.apply(AuditedTransaction.ofCaller(transaction, call)));
    }

    /** For a POST that answers a credential's secret. The check is given that credential's id before a repeat is answered. */
    public Uni<Answer> onceWithSecret(
            Call call, Function<AuditedTransaction, Uni<Answer>> work, BiFunction<Caller, String, Uni<?>> checkRepeat) {
        return idempotency.once(
                call,
                PANACHE,
                transaction -> work.apply(AuditedTransaction.ofCaller(transaction, call))
                        .map(Answer::withSecret),
                stored -> Panache.withSession(() -> checkRepeat
                        .apply(
                                call.caller(),
                                Json.read(stored.json(), Identified.class).id())
                        .replaceWithVoid()));
    }

    public <T> Uni<T> run(Call call, Function<AuditedTransaction, Uni<T>> work) {
        return PANACHE.transaction(transaction -> work.apply(AuditedTransaction.ofCaller(transaction, call)));
    }
}
