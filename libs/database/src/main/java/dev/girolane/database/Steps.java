package dev.girolane.database;

import io.quarkus.vertx.core.runtime.context.VertxContextSafetyToggle;
import io.smallrye.common.vertx.VertxContext;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.function.Supplier;

/** Small pieces for chains of asynchronous steps. */
public final class Steps {
    private Steps() {}

    public static Uni<Void> done() {
        return Uni.createFrom().voidItem();
    }

    public static <T> Uni<T> just(T value) {
        return Uni.createFrom().item(value);
    }

    /**
     * Runs a step now, and keeps its failure until its result is asked for. A check that needs another service can so come before a
     * transaction, while a repeated request still gets its first answer.
     */
    public static <T> Uni<Uni<T>> outcomeOf(Supplier<Uni<T>> step) {
        return Uni.createFrom()
                .deferred(step::get)
                .onItemOrFailure()
                .transform((item, failure) ->
                        failure == null ? just(item) : Uni.createFrom().<T>failure(failure));
    }

    /** Waits for a future that others share, and goes on where the caller was rather than on the thread that completed it. */
    public static <T> Uni<T> onThisContext(Supplier<CompletableFuture<T>> shared) {
        return Uni.createFrom().deferred(() -> {
            CompletableFuture<T> future = shared.get().copy();
            Context context = Vertx.currentContext();
            Uni<T> result = Uni.createFrom().completionStage(future);
            return future.isDone() || context == null
                    ? result
                    : result.emitOn(task -> context.runOnContext(nothing -> task.run()));
        });
    }

    /** Runs work that blocks on a worker thread, and goes on where the caller was. */
    public static <T> Uni<T> blocking(Supplier<T> work) {
        return onThisContext(() -> CompletableFuture.supplyAsync(work, Infrastructure.getDefaultWorkerPool()));
    }

    /** Runs tasks on a new context of the same event loop. Panache keeps its session there, so work that runs side by side needs one each. */
    public static Executor onOwnContext(Context parent) {
        return on(VertxContext.createNewDuplicatedContext(VertxContext.getRootContext(parent)));
    }

    static Executor on(Context duplicated) {
        VertxContextSafetyToggle.setContextSafe(duplicated, true);
        return task -> duplicated.runOnContext(nothing -> task.run());
    }

    /** Takes the step if there is something to take it with. */
    public static <T> Uni<Void> ifPresent(Optional<T> item, Function<T, Uni<?>> step) {
        return item.isPresent() ? step.apply(item.get()).replaceWithVoid() : done();
    }

    /** As {@link #each}, and keeps the results. */
    public static <T, R> Uni<List<R>> collect(Iterable<T> items, Function<T, Uni<R>> step) {
        return Multi.createFrom()
                .iterable(items)
                .onItem()
                .transformToUniAndConcatenate(step::apply)
                .collect()
                .asList();
    }

    /** Takes one step for each item, in order, each after the one before has ended. */
    public static <T> Uni<Void> each(Iterable<T> items, Function<T, Uni<?>> step) {
        return Multi.createFrom()
                .iterable(items)
                .onItem()
                .transformToUniAndConcatenate(item -> step.apply(item).replaceWithVoid())
                .onItem()
                .ignoreAsUni();
    }
}
