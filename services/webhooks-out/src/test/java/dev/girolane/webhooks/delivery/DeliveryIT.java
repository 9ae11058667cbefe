package dev.girolane.webhooks.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.model.CloudEvent;
import dev.girolane.model.Mode;
import dev.girolane.model.Topic;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.delivery.WebhookRequest;
import dev.girolane.model.id.EventId;
import dev.girolane.testkit.Tenant;
import dev.girolane.testkit.TestKafka;
import dev.girolane.webhooks.harness.Receiver;
import dev.girolane.webhooks.harness.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@QuarkusTest
class DeliveryIT extends ServiceTest {
    @Test
    void logsEveryAttemptAndTriesAgainWithTheSameIdAndBody() {
        Hook hook = subscribe(merchant, "");
        hook.site().answer(503, "busy\0" + "é".repeat(100_000));
        String event = publish(merchant, "payment.settled");
        assertThat(hook.afterAttempts(1).get("status").asText()).isEqualTo("pending");

        hook.site().answer(200, "thanks");
        advance(Duration.ofSeconds(10));
        JsonNode delivery = hook.afterAttempts(2);

        assertThat(hook.ids()).containsExactly(event, event);
        assertThat(hook.site().received().get(1).body())
                .isEqualTo(hook.site().received().get(0).body())
                .isEqualTo(get(
                                merchant,
                                "/v1/webhook-deliveries/" + delivery.get("id").asText())
                        .get("body")
                        .asText());
        assertThat(delivery.get("status").asText()).isEqualTo("succeeded");
        assertThat(delivery.get("next_attempt_at").isNull()).isTrue();
        assertThat(delivery.findValuesAsText("response_status")).containsExactly("503", "200");
        assertThat(delivery.findValuesAsText("response_body")).containsExactly("busy\0" + "é".repeat(995), "thanks");
        assertThat(get(merchant, "/v1/webhook-deliveries?status=failed").get("data"))
                .isEmpty();
        assertThat(get(merchant, "/v1/webhook-deliveries?status=succeeded&object_id=pay_" + merchant.id())
                        .get("data"))
                .hasSize(1);
    }

    @Test
    void deliversARepeatedEventOnce() {
        Hook hook = subscribe(merchant, "");
        CloudEvent<Record> repeated =
                event(Mode.SANDBOX, "payment.settled", merchant.id(), "pay_" + merchant.id(), new Thing("pay_1", 2));
        TestKafka.send(Topic.PAYMENTS, repeated);
        TestKafka.send(Topic.PAYMENTS, repeated);
        String last = publish(merchant, "payment.reversed");
        awaitLogged(merchant, last);

        assertThat(hook.deliveries().findValuesAsText("event_id"))
                .containsExactlyInAnyOrder(repeated.id().value(), last);
    }

    @Test
    void anEndpointGetsOnlyTheTypesAndTheModeThatItAskedFor() {
        Hook settled = subscribe(merchant, ",'events':['payment.settled','refund.*']");
        Hook live = subscribe(merchant.live(), "");
        publish(merchant, "payment.created");
        String wanted = publish(merchant, "payment.settled");
        awaitLogged(merchant, wanted);

        assertThat(settled.deliveries().findValuesAsText("event_id")).containsExactly(wanted);
        assertThat(live.deliveries()).isEmpty();
        assertThat(get(merchant, "/v1/events").findValuesAsText("type"))
                .containsExactly("payment.settled", "payment.created");
        assertThat(get(merchant, "/v1/events?type=payment.settled").at("/data/0"))
                .isEqualTo(settled.site().await(1).get(0).json());
        assertThat(get(merchant, "/v1/events?created_from=" + clock.instant()).get("data"))
                .isEmpty();
        assertThat(get(merchant, "/v1/events?created_to=9999-01-01").get("data"))
                .hasSize(2);
        assertThat(get(merchant.live(), "/v1/events").get("data")).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"REFUNDS", "PAYOUTS", "ORDERS", "SCHEDULES", "CONSENTS"})
    void deliversFromEveryPublicTopic(Topic topic) {
        for (Tenant account : List.of(merchant, merchant.live())) {
            Hook hook = subscribe(account, "");
            TestKafka.send(
                    topic, event(account.mode(), "thing.created", account.id(), "thing_1", new Thing("thing_1", 1)));
            assertThat(hook.site().await(1).get(0).json().at("/data/id").asText())
                    .isEqualTo("thing_1");
        }
    }

    @Test
    void aResellerHearsOfItsMerchantsEvenWhenTheirEventsOvertakeTheirCreation() {
        Tenant reseller = Tenant.of(AccountType.RESELLER);
        Hook all = subscribe(reseller, ",'include_merchants':true");
        Hook own = subscribe(reseller, "");
        Hook other = subscribe(Tenant.of(AccountType.RESELLER), ",'include_merchants':true");
        String early = publish(merchant, "payment.created");
        awaitLogged(merchant, early);

        TestKafka.send(
                Topic.ACCOUNTS,
                event(
                        Mode.LIVE,
                        "account.created",
                        merchant.id(),
                        merchant.id().value(),
                        account(merchant.id(), AccountType.MERCHANT, reseller.id())));
        all.site().await(1);
        String late = publish(merchant, "payment.settled");
        all.site().await(2);

        assertThat(all.ids()).containsExactly(early, late);
        assertThat(own.deliveries()).isEmpty();
        assertThat(other.deliveries()).isEmpty();
        assertThat(replay(all, "").get("queued").asInt()).isEqualTo(2);
        assertThat(replay(own, "").get("queued").asInt()).isZero();
    }

    @Test
    void onlyTheOperatorHearsOfTheLedger() {
        Tenant operator = Tenant.operator();
        Hook books = subscribe(operator, ",'events':['ledger_transaction.created']");
        Hook own = subscribe(merchant, "");
        TestKafka.send(
                Topic.ACCOUNTS,
                event(
                        Mode.LIVE,
                        "account.created",
                        operator.id(),
                        operator.id().value(),
                        account(operator.id(), AccountType.OPERATOR, null)));
        TestKafka.send(
                Topic.LEDGER,
                event(Mode.SANDBOX, "ledger_transaction.created", merchant.id(), "ltx_1", new Thing("ltx_1", 1)));

        books.site().await(1);
        assertThat(own.deliveries()).isEmpty();
        assertThat(get(merchant, "/v1/events").get("data")).isEmpty();
        assertThat(get(operator, "/v1/events?object_id=ltx_1").get("data")).hasSize(1);
    }

    @Test
    void aPausedEndpointGetsItsEventsWhenItIsResumed() {
        Hook paused = subscribe(merchant, "");
        Hook active = subscribe(merchant, "");
        assertThat(paused.post("/pause", 200).get("status").asText()).isEqualTo("paused");
        String event = publish(merchant, "payment.settled");
        active.afterAttempts(1);
        assertThat(query("SELECT attempts FROM delivery WHERE endpoint_id = ?", paused.id()))
                .isEqualTo("0");
        assertThat(paused.post("/test", 409).get("code").asText()).isEqualTo("endpoint_not_active");

        paused.post("/resume", 200);
        paused.site().await(1);
        assertThat(paused.ids()).containsExactly(event);
    }

    @Test
    void aTestEventIgnoresTheFilterAndCanBeRetriedByHand() {
        Hook hook = subscribe(merchant, ",'events':['payment.settled']");
        String delivery = hook.post("/test", 201).get("id").asText();
        hook.afterAttempts(1);
        expect(404, Tenant.merchant().request().post("/v1/webhook-deliveries/" + delivery + "/retry"));
        expect(404, merchant.live().request().get("/v1/webhook-deliveries/" + delivery));
        expect(200, merchant.request().post("/v1/webhook-deliveries/" + delivery + "/retry"));

        assertThat(hook.afterAttempts(2).get("status").asText()).isEqualTo("succeeded");
        assertThat(hook.site().received())
                .extracting(webhook -> webhook.json().get("type").asText())
                .containsExactly("webhook.test", "webhook.test");
        assertThat(get(merchant, "/v1/events").get("data")).isEmpty();
    }

    @Test
    void replaysSinceATimeEvenWhatCameBeforeTheEndpoint() {
        publish(merchant, "payment.created");
        String since = clock.instant().toString();
        String missed = publish(merchant, "payment.executed");
        awaitLogged(merchant, missed);
        Hook hook = subscribe(merchant, "");
        String delivered = publish(merchant, "payment.settled");
        hook.afterAttempts(1);

        assertThat(expect(
                                200,
                                with(merchant, "{'since':'" + since + "','only_undelivered':true}")
                                        .post(hook.path() + "/replay"))
                        .get("queued")
                        .asInt())
                .isOne();
        hook.site().await(2);
        assertThat(hook.ids()).containsExactly(delivered, missed);
        assertThat(replay(hook, "").get("queued").asInt()).isEqualTo(3);
        assertThat(replay(hook, ",'after':'" + missed + "'").get("queued").asInt())
                .isOne();
        expect(422, with(merchant, "{'since':'2999-01-01T00:00:00Z'}").post(hook.path() + "/replay"));
    }

    @Test
    void aCallbackGoesOnlyToItsOwnUrlAndARequestCanNameItsEndpoint() {
        Hook standing = subscribe(merchant, ",'format':'dapit'");
        Hook named = subscribe(merchant, ",'format':'dapit'");
        Receiver.Listener session = receiver.listen();
        request(new WebhookRequest(
                new EventId("evt_callback"),
                "dapit",
                "payment.confirmed",
                Set.of(Mode.SANDBOX),
                "{}",
                URI.create(session.url()),
                null));
        request(new WebhookRequest(
                new EventId("evt_named"), "dapit", "payment.confirmed", Set.of(Mode.SANDBOX), "{}", null, named.id()));
        named.site().await(1);
        session.await(1);

        assertThat(standing.deliveries().findValuesAsText("callback_url")).containsExactly(session.url());
        assertThat(standing.site().received()).isEmpty();
        assertThat(named.ids()).containsExactly("evt_named");
    }

    @Test
    void aCallbackWithoutAnEndpointGetsOneThatHoldsItsSecret() {
        Receiver.Listener session = receiver.listen();
        for (String id : List.of("evt_1", "evt_2")) {
            request(new WebhookRequest(
                    new EventId(id),
                    "dapit",
                    "payment.confirmed",
                    Set.of(Mode.SANDBOX),
                    "{}",
                    URI.create(session.url()),
                    null));
        }

        assertThat(session.await(2).get(0).header("webhook-signature")).startsWith("v1,");
        JsonNode endpoints = get(merchant, "/v1/webhook-endpoints").get("data");
        assertThat(endpoints).hasSize(1);
        assertThat(endpoints.at("/0/url").isNull()).isTrue();
        expect(
                409,
                merchant.request()
                        .post("/v1/webhook-endpoints/" + endpoints.at("/0/id").asText() + "/test"));
    }

    private static JsonNode replay(Hook hook, String fields) {
        return expect(
                200,
                with(hook.owner(), "{'since':'1900-01-01T00:00:00Z'" + fields + "}")
                        .post(hook.path() + "/replay"));
    }
}
