package dev.girolane.identity.reseller;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.identity.Api;
import dev.girolane.identity.App;
import dev.girolane.identity.Business;
import dev.girolane.identity.Member;
import dev.girolane.identity.OwnKeys;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.specification.RequestSpecification;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(OwnKeys.class)
class ResellerIT {
    @Test
    void onlyTheOperatorMovesAMerchantAndTheOldResellerLosesIt() {
        Api operator = Business.operator().live();
        Business first = Business.operator().open("reseller");
        Business second = Business.operator().open("reseller");
        Business merchant = Business.merchant();
        String reseller = merchant.path() + "/reseller";

        merchant.live().put(reseller, choice(first), 403);
        operator.put(reseller, choice(merchant), 422);
        operator.put(second.path() + "/reseller", choice(first), 422);
        operator.put(reseller, choice(first), 200);
        first.live().delete(reseller, 403);
        operator.put(reseller, choice(second), 200);

        first.live().get(merchant.path(), 404);
        assertThat(second.live().get(merchant.path(), 200).get("reseller_id").asText())
                .isEqualTo(second.id());
        assertThat(operator.delete(reseller, 200).get("reseller_id").isNull()).isTrue();
        assertThat(merchant.live()
                        .get("/v1/audit-log?action=account.updated", 200)
                        .at("/data/0/changes/0/from")
                        .asText())
                .isEqualTo(second.id());
    }

    @Test
    void aMerchantStaysWhileItsResellerHasItsMoneyOrItsKeys() {
        Api operator = Business.operator().live();
        Business reseller = Business.operator().open("reseller");
        Business merchant = Business.merchant();
        String path = merchant.path() + "/reseller";
        operator.put(path, choice(reseller), 200);
        String key = reseller.live()
                .post(merchant.path() + "/api-keys", "{'mode':'live'}", 201)
                .get("id")
                .asText();
        operator.patch(merchant.path(), "{'funds_destination':'reseller'}", 200);

        assertThat(operator.delete(path, 409).get("code").asText()).isEqualTo("funds_go_to_reseller");
        operator.patch(merchant.path(), "{'funds_destination':'platform'}", 200);
        assertThat(operator.delete(path, 409).get("code").asText()).isEqualTo("reseller_holds_keys");
        merchant.live().delete("/v1/api-keys/" + key, 200);
        operator.delete(path, 200);
    }

    @Test
    void aMerchantStaysUntilEachUserWhomItsResellerInvitedIsConfirmedOrRemoved() {
        Api operator = Business.operator().live();
        Business reseller = Business.operator().open("reseller");
        Business merchant = merchantOf(reseller);
        String path = merchant.path() + "/reseller";
        Api inside = operator.actingFor(merchant.id());
        App app = App.register(merchant.live(), "");
        Member own = Member.trusted(merchant, "owner");
        Member owner = Member.invitedBy(reseller.live().actingFor(merchant.id()), "owner");
        Member agent = Member.invitedBy(reseller.live().actingFor(merchant.id()), "owner");
        Api asAgent = app.signIn(agent);
        String open = Member.newAddress();
        String invitation = asAgent.post("/v1/users", "{'email':'" + open + "','role':'viewer'}", 201)
                .get("id")
                .asText();
        String key = asAgent.post(merchant.path() + "/api-keys", "{'mode':'live'}", 201)
                .get("id")
                .asText();
        String client = App.register(asAgent, "").id();

        assertThat(asAgent.post("/v1/users/" + agent.id() + "/confirm", "{}", 200)
                        .get("invited_by_reseller")
                        .asBoolean())
                .isTrue();
        assertThat(operator.delete(path, 409).toString())
                .contains("reseller_invited_users", owner.email(), agent.email(), open)
                .doesNotContain(own.email());
        inside.post("/v1/users/" + owner.id() + "/confirm", "{}", 200);
        inside.delete("/v1/users/" + agent.id(), 200);
        inside.delete("/v1/users/" + invitation, 200);
        assertThat(operator.delete(path, 409).toString()).contains("removed_users_hold_keys", key, client);
        inside.delete("/v1/api-keys/" + key, 200);
        inside.delete("/v1/oauth-clients/" + client, 200);
        operator.delete(path, 200);

        app.signIn(owner).get("/v1/me", 200);
        assertThat(Member.mail(owner.email(), "left its reseller")).contains("paused");
    }

    @Test
    void aResellersTokenFromBeforeAMoveMakesNothingAfterIt() {
        Business reseller = Business.operator().open("reseller");
        Business merchant = merchantOf(reseller);
        String key = merchant.live()
                .post(merchant.path() + "/api-keys", "{'mode':'live'}", 201)
                .get("id")
                .asText();
        String client = App.register(merchant.live(), "").id();
        Map<String, String> bodies = Map.of(
                merchant.path() + "/api-keys",
                "{\"mode\":\"live\"}",
                "/v1/api-keys/" + key + "/roll",
                "{}",
                "/v1/oauth-clients",
                "{\"name\":\"Late\"}",
                "/v1/oauth-clients/" + client + "/rotate-secret",
                "{}",
                "/v1/users",
                "{\"email\":\"late@reseller.example\",\"role\":\"viewer\"}");
        RequestSpecification earlier = reseller.live().actingFor(merchant.id()).request();

        Business.operator().live().delete(merchant.path() + "/reseller", 200);

        bodies.forEach(
                (path, body) -> Api.expect(404, given().spec(earlier).body(body).post(path)));
    }

    @Test
    void ofAMoveAndAKeyOrClientThatItsResellerMakesAtTheSameTimeOnlyOneSucceeds() {
        Business reseller = Business.operator().open("reseller");
        for (int round = 0; round < 10; round++) {
            Business merchant = merchantOf(reseller);
            RequestSpecification make =
                    reseller.live().actingFor(merchant.id()).request().body("{\"mode\":\"live\",\"name\":\"Late\"}");
            RequestSpecification move = Business.operator().live().request();
            String path = round % 2 == 0 ? merchant.path() + "/api-keys" : "/v1/oauth-clients";

            CompletableFuture<Integer> made =
                    CompletableFuture.supplyAsync(() -> make.post(path).statusCode());
            int moved = move.delete(merchant.path() + "/reseller").statusCode();

            assertThat(List.of(made.join(), moved)).isIn(List.of(201, 409), List.of(404, 200));
        }
    }

    private static Business merchantOf(Business reseller) {
        Business merchant = Business.merchant();
        Business.operator().live().put(merchant.path() + "/reseller", choice(reseller), 200);
        return merchant;
    }

    private static String choice(Business reseller) {
        return "{'reseller_id':'" + reseller.id() + "'}";
    }
}
