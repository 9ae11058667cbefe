package dev.girolane.acceptance.platform;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Launcher;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Reply;
import dev.girolane.acceptance.harness.Site;
import dev.girolane.servers.Folders;
import dev.girolane.servers.Ports;
import dev.girolane.servers.Programs;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What can befall the launcher's machine, on an installation of its own. */
class MachineDrill {
    private static final Launcher LAUNCHER = Platform.LAUNCHER;

    @BeforeAll
    static void launch() throws IOException {
        LAUNCHER.run("down");
        Folders.delete(LAUNCHER.data());
        System.out.println(LAUNCHER.run("up", "--detach", "--light", "--port=" + Ports.unused()));
    }

    @AfterAll
    static void stop() {
        LAUNCHER.run("down");
        assertThat(LAUNCHER.status().exitCode()).as("it was told to stop").isZero();
    }

    @Test
    void aFrozenPostgresIsA503WithinSeconds() {
        Merchant merchant = Merchant.open();
        String payment = merchant.createPayment();
        List<String> paths = List.of(
                "/v1/payments/" + payment,
                "/v1/refunds",
                "/v1/schedules",
                "/v1/products",
                "/v1/webhook-endpoints",
                "/v1/accounts/" + merchant.id());
        paths.forEach(path -> merchant.api().get(path).expect(200));
        String health = "http://127.0.0.1:" + LAUNCHER.process("collections").get("port") + "/q/health/ready";
        ProcessHandle postmaster = ProcessHandle.of(
                        LAUNCHER.process("postgres").get("pid").asLong())
                .orElseThrow();

        Programs.signal("STOP", postmaster);
        ProcessHandle[] sessions = postmaster.descendants().toArray(ProcessHandle[]::new);
        Programs.signal("STOP", sessions);
        try {
            long frozenAt = System.nanoTime();
            List<CompletableFuture<Reply>> replies = Stream.concat(
                            paths.stream()
                                    .<Supplier<Reply>>map(
                                            path -> () -> merchant.api().get(path)),
                            Stream.<Supplier<Reply>>of(
                                    () -> merchant.api().post("/v1/payments", "{\"amount\":100,\"currency\":\"EUR\"}"),
                                    () -> Client.anonymous().get(health)))
                    .map(request -> CompletableFuture.supplyAsync(request, task -> new Thread(task).start()))
                    .toList();
            replies.forEach(reply -> reply.join().expect(503));
            Duration taken = Duration.ofNanos(System.nanoTime() - frozenAt);
            System.out.println("The last 503 came after " + taken);
            assertThat(taken).isLessThan(Duration.ofSeconds(10));
            paths.forEach(path -> merchant.api().get(path).expect(503));
            assertThat(LAUNCHER.status().exitCode()).isEqualTo(3);
        } finally {
            Programs.signal("CONT", sessions);
            Programs.signal("CONT", postmaster);
        }

        Platform.eventually()
                .untilAsserted(
                        () -> paths.forEach(path -> merchant.api().get(path).expect(200)));
        Platform.eventually().until(() -> LAUNCHER.status().exitCode() == 0);
    }

    @Test
    void kafkaComesBackWithoutItsDataAndEventsFlowAgain() throws IOException {
        Merchant merchant = Merchant.open();
        try (Site site = new Site()) {
            site.subscribe(merchant, "standard");
            LAUNCHER.run("stop", "kafka");
            assertThat(LAUNCHER.status().exitCode()).as("it was told to stop").isZero();
            Folders.delete(LAUNCHER.data().resolve("kafka"));
            LAUNCHER.run("start", "kafka");
            Platform.eventually()
                    .pollInterval(Duration.ofSeconds(5))
                    .until(() -> LAUNCHER.status().exitCode() == 0);

            String payment = merchant.createPayment();
            merchant.pay(payment, "approve");
            site.awaitWebhook("payment.settled", payment);
        }
    }
}
