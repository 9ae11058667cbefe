package dev.girolane.collections.payin.payment;

import static dev.girolane.testkit.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.messaging.Job;
import dev.girolane.messaging.JobQueue;
import dev.girolane.messaging.Jobs;
import dev.girolane.model.Mode;
import dev.girolane.model.id.PaymentId;
import dev.girolane.testkit.RealServers;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(RealServers.class)
class JobQueueIT {
    private static final PaymentId SLOW = new PaymentId("slow");
    private static final PaymentId QUICK = new PaymentId("quick");

    @Inject
    Jobs jobs;

    @Inject
    Database database;

    @Test
    void aJobThatIsScheduledWhileItRunsRunsAgainAfterwardsAndHoldsUpNoOther() {
        List<String> started = new CopyOnWriteArrayList<>();
        CompletableFuture<Job.Next> slowEnd = new CompletableFuture<>();
        JobQueue queue = jobs.queue("test", Duration.ofHours(1), job -> {
            started.add(job.subject());
            return job.subject().equals(SLOW.value())
                    ? Uni.createFrom().completionStage(slowEnd)
                    : Steps.just(Job.Next.NEVER);
        });
        schedule(queue, SLOW);
        eventually().until(() -> !started.isEmpty());

        schedule(queue, SLOW, QUICK);
        eventually().until(() -> waiting().equals(List.of("slow")));
        assertThat(started).containsExactly("slow", "quick");

        slowEnd.complete(Job.Next.NEVER);
        eventually().until(() -> waiting().isEmpty());
        assertThat(started).containsExactly("slow", "quick", "slow");
    }

    @Test
    void aJobThatNeverEndsIsToldSoAndAtLastSetAside() {
        List<Job> started = new CopyOnWriteArrayList<>();
        database.execute(
                        Statement.of(
                                "INSERT INTO job (kind, subject, run_at, unfinished) VALUES ('deadly', 'given up', 'epoch', 8), ('deadly', 'last try', 'epoch', 7)"))
                .await()
                .indefinitely();

        jobs.queue("deadly", Duration.ofHours(1), job -> {
            started.add(job);
            return Steps.just(started.size() == 1 ? Job.Next.after(Duration.ZERO) : Job.Next.NEVER);
        });

        eventually().until(() -> started.size() == 2);
        assertThat(started).containsExactly(new Job("last try", 1, 7), new Job("last try", 2, 0));
    }

    @Test
    void aLiveJobRunsWhileSandboxJobsFillTheirPlaces() {
        List<String> started = new CopyOnWriteArrayList<>();
        CompletableFuture<Job.Next> end = new CompletableFuture<>();
        JobQueue queue = jobs.queue("flooded", Duration.ofHours(1), job -> {
            started.add(job.subject());
            return Uni.createFrom().completionStage(end);
        });
        List<PaymentId> flood = IntStream.range(0, 100)
                .mapToObj(number -> new PaymentId("sandbox " + number))
                .toList();
        database.transaction(transaction -> queue.schedule(transaction, flood, any -> Mode.SANDBOX, Duration.ZERO))
                .await()
                .indefinitely();
        eventually().until(() -> started.size() == 32);

        schedule(queue, QUICK);
        eventually().until(() -> started.contains(QUICK.value()));
        assertThat(started).hasSize(33);

        end.complete(Job.Next.NEVER);
        eventually().until(() -> started.size() == 101);
    }

    private void schedule(JobQueue queue, PaymentId... subjects) {
        database.transaction(transaction -> queue.schedule(transaction, List.of(subjects), Duration.ZERO))
                .await()
                .indefinitely();
    }

    private List<String> waiting() {
        return database.list(Statement.of("SELECT subject FROM job WHERE kind = 'test'"), row -> row.text("subject"))
                .await()
                .indefinitely();
    }
}
