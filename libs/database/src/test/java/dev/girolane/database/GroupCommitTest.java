package dev.girolane.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 90, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class GroupCommitTest {
    private final Vertx vertx = Vertx.vertx();
    private final Context context = vertx.getOrCreateContext();
    private final List<List<Integer>> tried = new CopyOnWriteArrayList<>();

    @AfterEach
    void close() {
        vertx.close();
    }

    @Test
    void writesThatArriveTogetherShareACommitAndEachGetsItsOwnResult() {
        List<CompletableFuture<Integer>> results = submit(group(GroupCommitTest::doubled), 1, 2, 3);

        assertThat(results).map(CompletableFuture::join).containsExactly(2, 4, 6);
        assertThat(tried).containsExactly(List.of(1, 2, 3));
    }

    @Test
    void aRefusedWriteFailsAloneAndNoOtherIsCommittedTwice() {
        IllegalArgumentException refusal = new IllegalArgumentException("no");
        List<CompletableFuture<Integer>> results = submit(
                group(writes -> writes.contains(3)
                        ? Uni.createFrom().failure(new GroupCommit.Undone(refusal))
                        : doubled(writes)),
                1,
                2,
                3,
                4,
                5);

        assertThatThrownBy(results.get(2)::join).cause().isSameAs(refusal);
        assertThat(Stream.of(0, 1, 3, 4).map(i -> results.get(i).join())).containsExactly(2, 4, 8, 10);
        assertThat(tried.stream().filter(writes -> !writes.contains(3)).flatMap(List::stream))
                .containsExactly(1, 2, 4, 5);
    }

    @Test
    void aGroupThatMayHaveBeenCommittedIsNeverTriedAgain() {
        List<CompletableFuture<Integer>> results =
                submit(group(writes -> Uni.createFrom().failure(new IOException("the connection broke"))), 1, 2);

        assertThat(results)
                .allSatisfy(result -> assertThatThrownBy(result::join).hasCauseInstanceOf(IOException.class));
        assertThat(tried).containsExactly(List.of(1, 2));
    }

    @Test
    void aReadThatIsAskedForDuringAQueryGetsALaterOne() {
        CompletableFuture<List<Integer>> slow = new CompletableFuture<>();
        CompletableFuture<Boolean> begun = new CompletableFuture<>();
        GroupCommit<Integer, Optional<Integer>> reads = new GroupCommits(vertx, null)
                .reading(
                        keys -> begun.complete(true) ? Uni.createFrom().completionStage(slow) : Steps.just(keys),
                        Function.identity());
        CompletableFuture<Optional<Integer>> early = reads.submit(7).subscribeAsCompletionStage();
        begun.join();
        CompletableFuture<Optional<Integer>> late = reads.submit(7).subscribeAsCompletionStage();
        slow.complete(List.of());

        assertThat(early.join()).isEmpty();
        assertThat(late.join()).contains(7);
    }

    @Test
    void aGroupThatHangsDoesNotStopTheNext() {
        CompletableFuture<Boolean> hanging = new CompletableFuture<>();
        GroupCommit<Integer, Integer> group =
                group(writes -> hanging.complete(true) ? Uni.createFrom().nothing() : doubled(writes));
        CompletableFuture<Integer> first = submit(group, 1).get(0);
        hanging.join();

        assertThat(submit(group, 2).get(0).join()).isEqualTo(4);
        assertThat(first).isNotDone();
    }

    private GroupCommit<Integer, Integer> group(Function<List<Integer>, Uni<List<Integer>>> commit) {
        return new GroupCommit<>(vertx, context, writes -> {
            tried.add(writes);
            return commit.apply(writes);
        });
    }

    /** In one turn of the group's own thread. */
    private List<CompletableFuture<Integer>> submit(GroupCommit<Integer, Integer> group, Integer... writes) {
        CompletableFuture<List<CompletableFuture<Integer>>> submitted = new CompletableFuture<>();
        context.runOnContext(nothing -> submitted.complete(Stream.of(writes)
                .map(write -> group.submit(write).subscribeAsCompletionStage())
                .toList()));
        return submitted.join();
    }

    private static Uni<List<Integer>> doubled(List<Integer> writes) {
        return Steps.just(writes.stream().map(write -> 2 * write).toList());
    }
}
