package dev.girolane.database;

import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes that arrive while a commit is under way share the next one. A lone write waits for nothing, and nobody is answered
 * before their commit. A group that is refused is halved until the write at fault stands alone, so it fails no other.
 */
public final class GroupCommit<T, R> {
    private static final int LARGEST = 128;

    /** A group that waits for a lock holds up the next for no longer than this. */
    private static final Duration PATIENCE = Duration.ofMillis(100);

    private final Vertx vertx;
    private final Context context;
    private final Function<List<T>, Uni<List<R>>> commit;

    // Touched only on the context's thread.
    private final Queue<Waiting<T, R>> waiting = new ArrayDeque<>();
    private boolean busy;

    private record Waiting<T, R>(T write, CompletableFuture<R> result) {}

    /** Marks a failure that certainly left nothing behind. After any other, the group may have been committed. */
    static final class Undone extends RuntimeException {
        Undone(Throwable cause) {
            super(null, cause, false, false);
        }
    }

    GroupCommit(Vertx vertx, Context context, Function<List<T>, Uni<List<R>>> commit) {
        this.vertx = vertx;
        this.context = context;
        this.commit = commit;
    }

    /** A caller who gives up does not take the write back. */
    public Uni<R> submit(T write) {
        return Steps.onThisContext(() -> {
            Waiting<T, R> own = new Waiting<>(write, new CompletableFuture<>());
            context.runOnContext(nothing -> {
                waiting.add(own);
                if (!busy) {
                    busy = true;
                    // Behind whatever else has just been read from the network.
                    context.runOnContext(later -> startNext());
                }
            });
            return own.result();
        });
    }

    private void startNext() {
        List<Waiting<T, R>> group = Stream.generate(waiting::poll)
                .limit(LARGEST)
                .takeWhile(Objects::nonNull)
                .toList();
        busy = !group.isEmpty();
        if (group.isEmpty()) {
            return;
        }
        AtomicBoolean followed = new AtomicBoolean();
        Runnable follow = () -> {
            if (!followed.getAndSet(true)) {
                context.runOnContext(nothing -> startNext());
            }
        };
        long timer = vertx.setTimer(PATIENCE.toMillis(), late -> follow.run());
        settle(group).subscribe().with(answered -> {
            vertx.cancelTimer(timer);
            follow.run();
        });
    }

    private Uni<Void> settle(List<Waiting<T, R>> group) {
        return Uni.createFrom()
                .deferred(() -> commit.apply(group.stream().map(Waiting::write).toList()))
                .invoke(results -> IntStream.range(0, group.size())
                        .forEach(i -> group.get(i).result().complete(results.get(i))))
                .replaceWithVoid()
                .onFailure()
                .recoverWithUni(failure -> isolate(group, failure));
    }

    private Uni<Void> isolate(List<Waiting<T, R>> group, Throwable failure) {
        int half = group.size() / 2;
        if (failure instanceof Undone && half > 0) {
            return settle(group.subList(0, half)).chain(() -> settle(group.subList(half, group.size())));
        }
        Throwable cause = failure instanceof Undone ? Objects.requireNonNull(failure.getCause()) : failure;
        group.forEach(one -> one.result().completeExceptionally(cause));
        return Steps.done();
    }
}
