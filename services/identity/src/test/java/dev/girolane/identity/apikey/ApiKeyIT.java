package dev.girolane.identity.apikey;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.identity.Api;
import dev.girolane.identity.Business;
import dev.girolane.identity.OwnKeys;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.Ids;
import dev.girolane.model.json.Json;
import dev.girolane.runtime.ApiKeys;
import dev.girolane.runtime.FailedRequest;
import dev.girolane.runtime.KeyExchange;
import dev.girolane.testkit.TestClock;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(OwnKeys.class)
class ApiKeyIT {
    @Inject
    TestClock clock;

    private Business merchant;
    private String keys;

    @BeforeEach
    void openAnAccount() {
        merchant = Business.merchant();
        keys = merchant.path() + "/api-keys";
    }

    @Test
    void aKeyIsShownOnceAndItsUseIsNoted() {
        JsonNode made = merchant.live().post(keys, "{'mode':'live','name':'Till'}", 201);
        String path = "/v1/api-keys/" + made.get("id").asText();
        assertThat(made.get("secret").asText()).matches("gl_live_[0-9a-z]{40}");
        assertThat(merchant.live().get(path, 200).get("last_used_at").isNull()).isTrue();

        key(made).get(merchant.path(), 200);

        assertThat(merchant.live().get(path, 200).get("last_used_at").isTextual())
                .isTrue();
        assertThat(merchant.live().get(keys, 200).toString())
                .contains("Till")
                .doesNotContain(made.get("secret").asText());
        assertThat(ApiKeys.hasRightChecksum(
                        made.get("secret").asText(),
                        changes("").get("check_secret").asText()))
                .isTrue();
    }

    @Test
    void aSandboxKeyHasNoPowerOverLiveOnes() {
        String live = "/v1/api-keys/"
                + merchant.live().post(keys, "{'mode':'live'}", 201).get("id").asText();
        merchant.sandbox().post(keys, "{'mode':'live'}", 403);
        merchant.sandbox().delete(live, 403);
        merchant.sandbox().post(live + "/roll", "{}", 403);
        merchant.sandbox().get(live, 404);
        Business.merchant().live().delete(live, 404);
        assertThat(merchant.sandbox().get(keys, 200).findValuesAsText("mode")).containsExactly("sandbox");
    }

    @Test
    void aKeyCannotGiveOutMoreThanItHas() {
        String wide = "/v1/api-keys/"
                + merchant.live().post(keys, "{'mode':'live'}", 201).get("id").asText();
        Api narrow =
                key(merchant.live().post(keys, "{'mode':'live','scopes':['api_keys.write','payments.read']}", 201));

        narrow.get(merchant.path(), 403);
        narrow.post(keys, "{'mode':'live','scopes':['payments.write']}", 403);
        narrow.post(keys, "{'mode':'live','scopes':['*.read']}", 403);
        narrow.post(wide + "/roll", "{}", 403);
        assertThat(narrow.post(keys, "{'mode':'live'}", 201).get("scopes"))
                .hasToString("[\"api_keys.write\",\"payments.read\"]");
        merchant.live().post(keys, "{'mode':'live','scopes':['everything']}", 422);
        merchant.live().post(keys, "{'mode':'live','scopes':['financing.decide']}", 403);
        Business.operator().live().post(keys, "{'mode':'live','scopes':['financing.decide']}", 201);
    }

    @Test
    void aRolledKeyWorksUntilItsOverlapEnds() {
        JsonNode old = merchant.live().post(keys, "{'mode':'live','scopes':['*.read']}", 201);
        JsonNode rolled = merchant.live()
                .post("/v1/api-keys/" + old.get("id").asText() + "/roll", "{'overlap_seconds':600}", 201);
        key(old).get(merchant.path(), 200);

        clock.advance(Duration.ofSeconds(601));

        key(old).exchange(404);
        key(rolled).get(merchant.path(), 200);
        key(rolled).patch(merchant.path(), "{}", 403);
    }

    @Test
    void aKeyEndsAtItsExpiry() {
        merchant.live().post(keys, "{'mode':'live','expires_at':'2020-01-01T00:00:00Z'}", 422);
        Api key = key(merchant.live()
                .post(keys, "{'mode':'live','expires_at':'" + clock.instant().plusSeconds(300) + "'}", 201));
        key.exchange(200);
        clock.advance(Duration.ofSeconds(301));
        key.exchange(404);
    }

    @Test
    void gatewaysHearOfARevocationOnce() {
        JsonNode made = merchant.live().post(keys, "{'mode':'sandbox'}", 201);
        String cursor = changes("").get("cursor").asText();

        merchant.sandbox().delete("/v1/api-keys/" + made.get("id").asText(), 200);

        key(made).exchange(404);
        JsonNode news = changes("?since=" + cursor);
        assertThat(news.get("accounts")).extracting(JsonNode::asText).containsExactly(merchant.id());
        assertThat(changes("?since=" + news.get("cursor").asText()).get("accounts"))
                .isEmpty();
        Api.expect(403, Api.asService("collections").get(KeyExchange.CHANGES_PATH));
    }

    @Test
    void failedRequestsAreKeptForAWeekByAccountAndMode() {
        FailedRequest failed = new FailedRequest(
                Ids.next("req", clock.instant()),
                new AccountId(merchant.id()),
                Mode.SANDBOX,
                "key_1",
                "POST",
                "/v1/payments",
                422,
                "validation_failed",
                clock.instant());
        Api.asService("gateway")
                .body(Json.write(new FailedRequest.Batch(List.of(failed, failed))))
                .post(FailedRequest.PATH)
                .then()
                .statusCode(204);

        assertThat(merchant.sandbox().get("/v1/request-logs?status=422", 200).get("data"))
                .map(log -> Json.read(log.toString(), FailedRequest.class))
                .containsExactly(failed);
        assertThat(merchant.live().get("/v1/request-logs", 200).get("data")).isEmpty();
        assertThat(Business.merchant().sandbox().get("/v1/request-logs", 200).get("data"))
                .isEmpty();
        clock.advance(Duration.ofDays(8));
        assertThat(merchant.sandbox().get("/v1/request-logs", 200).get("data")).isEmpty();
    }

    private static JsonNode changes(String query) {
        return Api.expect(200, Api.asService("gateway").get(KeyExchange.CHANGES_PATH + query));
    }

    private static Api key(JsonNode made) {
        return new Api(made.get("secret").asText());
    }
}
