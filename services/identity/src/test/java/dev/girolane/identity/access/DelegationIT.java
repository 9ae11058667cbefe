package dev.girolane.identity.access;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.identity.Api;
import dev.girolane.identity.App;
import dev.girolane.identity.Business;
import dev.girolane.identity.Member;
import dev.girolane.identity.OwnKeys;
import dev.girolane.testkit.TestClock;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(OwnKeys.class)
class DelegationIT {
    private static final String LIVE = "{'mode':'live'}";
    private static final String CLIENTS = "/v1/oauth-clients";
    private static final String CLIENT = "{'name':'Back office'}";

    @Inject
    TestClock clock;

    private Business merchant;
    private String keys;
    private Instant end;

    @BeforeEach
    void openAnAccount() {
        merchant = Business.merchant();
        keys = merchant.path() + "/api-keys";
        end = clock.instant().plus(Duration.ofDays(2));
    }

    @Test
    void anExpiringKeyMakesNothingThatOutlastsIt() {
        JsonNode made = expiringKey();
        Api expiring = Api.key(made);
        String permanent = merchant.live().post(keys, LIVE, 201).get("id").asText();
        String client = CLIENTS + "/" + App.register(merchant.live(), "").id();
        String viewer = "/v1/users/" + Member.of(merchant, "viewer").id();

        assertThat(List.of(
                        expiring.post(keys, "{'mode':'live','expires_at':'" + end.plusSeconds(1) + "'}", 403),
                        expiring.post("/v1/api-keys/" + permanent + "/roll", "{}", 403),
                        expiring.post(CLIENTS, CLIENT, 403),
                        expiring.post(client + "/rotate-secret", "", 403),
                        expiring.patch(client, "{'redirect_uris':['https://other.example/']}", 403),
                        expiring.post("/v1/users", "{'email':'a@shop.example','role':'viewer'}", 403),
                        expiring.patch(viewer, "{'role':'owner'}", 403)))
                .extracting(DelegationIT::code)
                .containsOnly("key_expires");
        clock.advance(Duration.ofHours(1));
        assertThat(List.of(
                        expiring.post(keys, LIVE, 201),
                        expiring.post("/v1/api-keys/" + made.get("id").asText() + "/roll", "{}", 201)))
                .extracting(key -> Instant.parse(key.get("expires_at").asText()))
                .containsOnly(end);
    }

    @Test
    void aRepeatGivesASecretOnlyToACredentialThatCouldHaveMadeIt() {
        Api narrow = Api.key(
                merchant.live().post(keys, "{'mode':'live','scopes':['api_keys.write','oauth_clients.write']}", 201));
        Api expiring = Api.key(expiringKey());
        Api equal = Api.key(merchant.live().post(keys, LIVE, 201));
        Api person = App.register(merchant.live(), "").signIn(Member.trusted(merchant, "owner"));
        String roll = "/v1/api-keys/"
                + merchant.live().post(keys, LIVE, 201).get("id").asText() + "/roll";
        String rotate = CLIENTS + "/" + App.register(merchant.live(), "").id() + "/rotate-secret";

        Map.of(keys, LIVE, CLIENTS, CLIENT, roll, "{}", rotate, "").forEach((path, body) -> {
            int status = path.equals(rotate) ? 200 : 201;
            JsonNode first = merchant.live().postOnce(path, path, body, status);

            assertThat(code(narrow.postOnce(path, path, body, 403))).isEqualTo("insufficient_scope");
            assertThat(code(expiring.postOnce(path, path, body, 403))).isEqualTo("key_expires");
            assertThat(code(person.postOnce(path, path, body, 409))).isEqualTo("idempotency_key_reused");
            assertThat(equal.postOnce(path, path, body, status)).isEqualTo(first);
        });
    }

    @Test
    void aKeyThatRolledItselfCanAskAgainForTheAnswer() {
        JsonNode made = merchant.live().post(keys, LIVE, 201);
        String roll = "/v1/api-keys/" + made.get("id").asText() + "/roll";

        JsonNode first = Api.key(made).postOnce("roll", roll, "{}", 201);

        assertThat(first.get("expires_at").isNull()).isTrue();
        assertThat(Api.key(made).postOnce("roll", roll, "{}", 201)).isEqualTo(first);
    }

    @Test
    void aRepeatDoesNotShowTheSecretOfAClientThatHasSinceBeenWidened() {
        Api narrow = Api.key(merchant.live().post(keys, "{'mode':'live','scopes':['oauth_clients.write']}", 201));
        String body = "{'name':'Small','scopes':['oauth_clients.read']}";
        String id =
                merchant.live().postOnce("small", CLIENTS, body, 201).get("id").asText();
        narrow.postOnce("small", CLIENTS, body, 201);

        merchant.live().patch(CLIENTS + "/" + id, "{'scopes':['*']}", 200);

        assertThat(code(narrow.postOnce("small", CLIENTS, body, 403))).isEqualTo("insufficient_scope");
    }

    private JsonNode expiringKey() {
        return merchant.live().post(keys, "{'mode':'live','expires_at':'" + end + "'}", 201);
    }

    private static String code(JsonNode refusal) {
        return refusal.get("code").asText();
    }
}
