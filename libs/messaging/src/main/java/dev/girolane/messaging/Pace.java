package dev.girolane.messaging;

import dev.girolane.database.Steps;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * Starts work a few at a time, in the order in which it came. Work that outlasts its head start is waiting for something else, such as
 * a bank or a lock, so it gives up its place and holds up no other.
 */
final class Pace {
    private final Duration headStart;
    private final Queue<CompletableFuture<Boolean>> waiting = new ArrayDeque<>();
    private int free;

    Pace(int places, Duration headStart) {
        this.free = places;
        this.headStart = headStart;
    }

    <T> Uni<T> inTurn(Supplier<Uni<T>> work) {
        return Steps.onThisContext(this::place).chain(() -> {
            CompletableFuture<Boolean> left = new CompletableFuture<Boolean>()
                    .completeOnTimeout(true, headStart.toMillis(), TimeUnit.MILLISECONDS);
            var unused = left.thenRun(() -> next().ifPresent(place -> place.complete(true)));
            return Uni.createFrom().deferred(work::get).onTermination().invoke(() -> left.complete(true));
        });
    }

    private synchronized CompletableFuture<Boolean> place() {
        CompletableFuture<Boolean> place = new CompletableFuture<>();
        if (free > 0) {
            free--;
            place.complete(true);
        } else {
            waiting.add(place);
        }
        return place;
    }

    private synchronized Optional<CompletableFuture<Boolean>> next() {
        if (waiting.isEmpty()) {
            free++;
        }
        return Optional.ofNullable(waiting.poll());
    }
}
