package dev.girolane.webhooks.endpoint;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.model.account.AccountStatus;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.account.KybStatus;
import dev.girolane.testkit.Tenant;
import dev.girolane.web.caller.Caller;
import dev.girolane.web.caller.CallerBuilder;
import dev.girolane.webhooks.harness.Receiver;
import dev.girolane.webhooks.harness.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.specification.RequestSpecification;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@QuarkusTest
class EndpointIT extends ServiceTest {
    @Test
    void aChangeLeavesTheOtherFieldsAsTheyAre() {
        Hook hook = subscribe(merchant, ",'events':['payment.settled']");
        Receiver.Listener moved = receiver.listen();
        JsonNode changed =
                expect(200, with(merchant, "{'url':'" + moved.url() + "'}").patch(hook.path()));
        assertThat(changed.get("events").toString()).isEqualTo("[\"payment.settled\"]");
        assertThat(changed.has("secret")).isFalse();
        assertThat(expect(200, with(merchant, "{'events':[]}").patch(hook.path()))
                        .get("url")
                        .asText())
                .isEqualTo(moved.url());

        hook.post("/test", 201);
        moved.await(1);
        expect(200, merchant.request().delete(hook.path()));
        assertThat(hook.deliveries()).isEmpty();
    }

    @Test
    void namesEveryFieldThatMakesNoSense() {
        JsonNode refusal = expect(
                422,
                with(
                                merchant,
                                "{'url':'https://shop.test/','events':['payment.*','payment.setled'],'encrypted':true,'include_merchants':true}")
                        .post("/v1/webhook-endpoints"));
        assertThat(refusal.findValuesAsText("field"))
                .containsExactlyInAnyOrder("events[1]", "encrypted", "include_merchants");
        assertThat(get(merchant, "/v1/event-types").findValuesAsText("name")).contains("payment.settled");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/pause", "/resume", "/rotate-secret", "/test", "/replay"})
    void isHiddenFromOtherTenantsAndTheOtherMode(String action) {
        Hook hook = subscribe(merchant, "");
        String body = action.equals("/replay") ? "{'since':'2020-01-01T00:00:00Z'}" : "{}";
        for (Tenant stranger : List.of(Tenant.merchant(), merchant.live())) {
            expect(404, with(stranger, body).post(hook.path() + action));
        }
        expect(403, merchant.withScopes("webhooks.read").request().post(hook.path() + action));
    }

    @Test
    void aRepeatedRotationAnswersTheSameSecret() {
        Hook hook = subscribe(merchant, "");
        Supplier<String> rotate = () -> expect(
                        200,
                        merchant.request().header("Idempotency-Key", "once").post(hook.path() + "/rotate-secret"))
                .get("secret")
                .asText();
        assertThat(rotate.get()).isNotEqualTo(hook.secret()).isEqualTo(rotate.get());
    }

    @Test
    void aResellerHasNoSayInTheEndpointsAndSendersOfAMerchantThatWasEverApproved() {
        Hook hook = subscribe(merchant, "");
        String rotate = hook.path() + "/rotate-secret";
        String url = "{\"url\":\"" + receiver.listen().url() + "\"}";
        expect(
                200,
                reseller(KybStatus.PENDING, false)
                        .header("Idempotency-Key", "once")
                        .post(rotate));

        for (KybStatus kyb : KybStatus.values()) {
            assertThat(List.of(
                            reseller(kyb, true).post(rotate),
                            reseller(kyb, true)
                                    .header("Idempotency-Key", "once")
                                    .post(rotate),
                            reseller(kyb, true).body(url).post("/v1/webhook-endpoints"),
                            reseller(kyb, true).body(url).patch(hook.path()),
                            reseller(kyb, true).post(hook.path() + "/pause"),
                            reseller(kyb, true).delete(hook.path()),
                            reseller(kyb, true)
                                    .body("{\"account_sid\":\"AC%s\",\"auth_token\":\"t\",\"from\":\"+4790000000\"}"
                                            .formatted("0".repeat(32)))
                                    .put("/v1/message-senders/sms"),
                            reseller(kyb, true).delete("/v1/message-senders/email")))
                    .extracting(answer -> expect(403, answer).get("code").asText())
                    .containsOnly("merchant_approved");
        }
        assertThat(expect(200, reseller(KybStatus.APPROVED, true).get(hook.path()))
                        .get("url")
                        .asText())
                .isEqualTo(hook.site().url());
        expect(200, merchant.request(AccountStatus.SUSPENDED, Tenant.operator()).delete(hook.path()));
    }

    private RequestSpecification reseller(KybStatus kyb, boolean everApproved) {
        Tenant reseller = Tenant.of(AccountType.RESELLER);
        return Tenant.as(CallerBuilder.caller()
                .credential("key_test")
                .mode(merchant.mode())
                .scopes(merchant.scopes())
                .accountId(merchant.id())
                .accountType(merchant.type())
                .accountNumber(1)
                .accountName("Test Shop")
                .accountStatus(AccountStatus.ACTIVE)
                .kybStatus(kyb)
                .everApproved(everApproved)
                .provenance(Caller.Provenance.UNLIMITED)
                .resellerId(reseller.id())
                .actor(new Caller.Actor(reseller.id(), reseller.type()))
                .build());
    }
}
