package dev.girolane.webhooks.dispatch;

import static dev.girolane.testkit.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.database.Retention;
import dev.girolane.model.Mode;
import dev.girolane.model.Topic;
import dev.girolane.model.delivery.MessageRequest;
import dev.girolane.testkit.Tenant;
import dev.girolane.testkit.TestKafka;
import dev.girolane.webhooks.harness.MailServer;
import dev.girolane.webhooks.harness.Receiver;
import dev.girolane.webhooks.harness.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

@QuarkusTest
class DispatchIT extends ServiceTest {
    @Inject
    MailServer mail;

    @Inject
    Retention retention;

    @Test
    void aHangingEndpointHoldsAFewPlacesAndDelaysNoOther() {
        Hook hanging = subscribe(merchant, "");
        Hook healthy = subscribe(merchant, "");
        CompletableFuture<Receiver.Reply> released = new CompletableFuture<>();
        hanging.site().answer(request -> released.join());
        hanging.post("/pause", 200);
        IntStream.range(0, 20).forEach(number -> publish(merchant, "payment.created"));
        healthy.site().await(20);

        hanging.post("/resume", 200);
        hanging.site().await(Lanes.NARROWEST);
        healthy.post("/test", 201);
        healthy.site().await(21);
        assertThat(hanging.site().received()).hasSize(Lanes.NARROWEST);

        released.complete(new Receiver.Reply(200, ""));
        hanging.site().await(20);
        assertThat(hanging.ids()).doesNotHaveDuplicates();
    }

    @Test
    void hangingRetriesHoldUpNoNewerDelivery() {
        Hook hook = subscribe(merchant, ",'format':'walletapp'");
        hook.site().answer(500, "");
        IntStream.range(0, Lanes.NARROWEST + 2).forEach(number -> hook.post("/test", 201));
        eventually().until(() -> hook.deliveries().findValues("number").size() == Lanes.NARROWEST + 2);
        Set<String> failed = Set.copyOf(hook.deliveries().findValuesAsText("event_id"));
        CompletableFuture<Receiver.Reply> released = new CompletableFuture<>();
        hook.site()
                .answer(request -> failed.contains(request.header("wllt-message-id"))
                        ? released.join()
                        : new Receiver.Reply(200, ""));
        advance(Duration.ofSeconds(30));
        hook.site().await(failed.size() + Lanes.NARROWEST);

        hook.post("/test", 201);
        assertThat(hook.afterAttempts(1).get("status").asText()).isEqualTo("succeeded");
        assertThat(hook.deliveries().findValuesAsText("number")).containsOnly("1");
        released.complete(new Receiver.Reply(200, ""));
    }

    @Test
    void anAttemptThatOutlivesItsLeaseIsLoggedAndDecidesNothing() {
        Hook hook = subscribe(merchant, "");
        CompletableFuture<Receiver.Reply> released = new CompletableFuture<>();
        hook.site().answer(request -> released.join());
        hook.post("/test", 201);
        hook.site().await(1);
        hook.site().answer(200, "");
        advance(Duration.ofSeconds(31));
        hook.afterAttempts(1);

        released.complete(new Receiver.Reply(500, ""));
        JsonNode delivery = hook.afterAttempts(2);
        assertThat(delivery.findValuesAsText("number")).containsExactly("2", "1");
        assertThat(delivery.get("status").asText()).isEqualTo("succeeded");
    }

    @Test
    void anEndpointThatFailsForFiveDaysIsDisabledAndItsOwnerTold() throws Exception {
        Tenant live = merchant.live();
        Hook hook = subscribe(live, "");
        failOnce(hook);
        advance(Duration.ofDays(5).minusHours(1));
        hook.afterAttempts(2);
        assertThat(get(live, hook.path()).get("status").asText()).isEqualTo("active");
        advance(Duration.ofHours(2));

        assertThat(mail.await(live.id() + "@shop.example").getContent().toString())
                .contains(hook.id() + " is now disabled");
        assertThat(get(live, hook.path()).get("status").asText()).isEqualTo("disabled");
        awaitLogged(live, publish(live, "payment.settled"));
        assertThat(hook.deliveries().findValuesAsText("status")).containsExactly("failed");
        assertThat(hook.post("/resume", 200).get("failing_since").isNull()).isTrue();
    }

    @Test
    void oneSuccessEndsTheCountOfFailingDays() {
        Hook hook = subscribe(merchant, "");
        failOnce(hook);
        hook.site().answer(200, "");
        advance(Duration.ofMinutes(1));
        eventually().until(() -> get(merchant, hook.path()).get("failing_since").isNull());

        advance(Duration.ofDays(6));
        failOnce(hook);
        assertThat(get(merchant, hook.path()).get("status").asText()).isEqualTo("active");
    }

    @Test
    void oldLogsAndKeysAreDeletedAndNewerOnesStay() {
        Hook hook = subscribe(merchant, "");
        String old = publish(merchant, "payment.created");
        hook.afterAttempts(1);
        expect(200, merchant.request().header("Idempotency-Key", "old").post(hook.path() + "/resume"));
        TestKafka.send(
                Topic.MESSAGES,
                event(
                        Mode.SANDBOX,
                        "message.requested",
                        merchant.id(),
                        "usr_1",
                        new MessageRequest(
                                MessageRequest.Channel.SMS,
                                MessageRequest.Sender.PLATFORM,
                                "+4712345678",
                                null,
                                "Old")));
        eventually()
                .until(() -> get(merchant, "/v1/sandbox/messages").get("data").size() == 1);
        advance(Duration.ofDays(10));
        String newer = publish(merchant, "payment.settled");
        hook.site().await(2);
        hook.afterAttempts(1);

        advance(Duration.ofDays(26));
        retention.sweep();

        eventually().untilAsserted(() -> {
            assertThat(hook.deliveries().findValuesAsText("event_id")).containsExactly(newer);
            assertThat(get(merchant, "/v1/events").findValuesAsText("type")).containsExactly("payment.settled");
            assertThat(get(merchant, "/v1/sandbox/messages").get("data")).isEmpty();
            assertThat(query("SELECT string_agg(event_id, ' ') FROM inbox WHERE event_id IN (?, ?)", old, newer))
                    .isEqualTo(newer);
            assertThat(query("SELECT count(*) FROM idempotency_key WHERE account_id = ?", merchant.id()))
                    .isEqualTo("0");
            assertThat(query("SELECT count(*) FROM outbox")).isEqualTo("0");
        });
    }

    @Test
    void aLiveDeliveryIsClaimedWhenTheSandboxHasNoRoom() {
        Hook sandbox = subscribe(merchant, "");
        Hook live = subscribe(merchant.live(), "");
        failOnce(sandbox);
        failOnce(live);
        List<ClaimedDelivery> claimed = new ArrayList<>();
        // The claim is undone, because it also takes what other tests have left.
        assertThatThrownBy(() -> database.transaction(transaction -> DeliveryQueue.claim(
                                        transaction,
                                        new Lanes.Room(Map.of(), 1_024),
                                        new Lanes.Room(Map.of(), 0),
                                        clock.instant().plus(Duration.ofDays(1)))
                                .invoke(claimed::addAll)
                                .chain(() -> Uni.createFrom().failure(new IllegalStateException("undone"))))
                        .await()
                        .indefinitely())
                .hasMessage("undone");
        assertThat(claimed)
                .allMatch(delivery -> delivery.mode() == Mode.LIVE)
                .anyMatch(delivery -> delivery.lane().startsWith(live.id()));
    }

    private static void failOnce(Hook hook) {
        hook.site().answer(500, "");
        hook.post("/test", 201);
        eventually()
                .until(() ->
                        !get(hook.owner(), hook.path()).get("failing_since").isNull());
    }
}
