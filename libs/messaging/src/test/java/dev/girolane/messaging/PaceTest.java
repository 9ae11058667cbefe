package dev.girolane.messaging;

import static dev.girolane.testkit.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class PaceTest {
    private final List<String> started = new CopyOnWriteArrayList<>();

    @Test
    void workStartsInOrderAsPlacesAreGivenBackAlsoByAFailure() {
        Pace pace = new Pace(2, Duration.ofDays(1));
        CompletableFuture<String> first = start(pace, "first");
        CompletableFuture<String> second = start(pace, "second");
        var unusedThird = start(pace, "third");
        var unusedFourth = start(pace, "fourth");
        assertThat(started).containsExactly("first", "second");

        second.complete("done");
        assertThat(started).containsExactly("first", "second", "third");

        first.completeExceptionally(new IllegalStateException("failed"));
        assertThat(started).containsExactly("first", "second", "third", "fourth");
    }

    @Test
    void workThatOutlastsItsHeadStartHoldsUpNoOther() {
        Pace pace = new Pace(1, Duration.ofMillis(1));
        for (String name : List.of("first", "second", "third")) {
            var unused = start(pace, name);
        }

        eventually().untilAsserted(() -> assertThat(started).containsExactlyInAnyOrder("first", "second", "third"));
    }

    /** Answers what ends the work. */
    private CompletableFuture<String> start(Pace pace, String name) {
        CompletableFuture<String> end = new CompletableFuture<>();
        pace.inTurn(() -> {
                    started.add(name);
                    return Uni.createFrom().completionStage(end);
                })
                .subscribe()
                .with(done -> {}, failed -> {});
        return end;
    }
}
