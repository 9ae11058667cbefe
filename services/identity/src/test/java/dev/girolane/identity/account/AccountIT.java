package dev.girolane.identity.account;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.identity.Api;
import dev.girolane.identity.App;
import dev.girolane.identity.Business;
import dev.girolane.identity.Member;
import dev.girolane.identity.OwnKeys;
import dev.girolane.model.json.Json;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(OwnKeys.class)
class AccountIT {
    private static final String DETAILS =
            "{'legal_name':'Harbour Coffee GmbH','registration_number':'HRB 1','country':'de','address':'Kai 1, Hamburg','beneficial_owners':[{'name':'Erika Mustermann'}]}";

    @Inject
    Database database;

    @Test
    void aResellerSeesItselfAndItsOwnMerchantsOnly() {
        Business reseller = Business.operator().open("reseller");
        Business own = reseller.open("merchant");
        Business stranger = Business.merchant();

        assertThat(reseller.sandbox().get("/v1/accounts", 200).findValuesAsText("id"))
                .containsExactly(own.id(), reseller.id());
        assertThat(reseller.live()
                        .get("/v1/accounts?type=merchant&kyb_status=pending", 200)
                        .findValuesAsText("id"))
                .containsExactly(own.id());
        assertThat(reseller.live()
                        .actingFor(own.id())
                        .get("/v1/me", 200)
                        .get("account_id")
                        .asText())
                .isEqualTo(own.id());
        reseller.live().get(stranger.path(), 404);
        reseller.live().actingFor(stranger.id()).exchange(403);
        own.live().get(reseller.path(), 404);
        reseller.live().post("/v1/accounts", "{'type':'reseller','name':'Mine'}", 403);
        own.live().post("/v1/accounts", "{'type':'merchant','name':'Mine'}", 403);
    }

    @Test
    void onlyTheOperatorTakesAnAccountOffItsFeePlanAndANullDoesNot() {
        Api operator = Business.operator().live();
        Business merchant = Business.merchant();
        String plan = operator.post("/v1/fee-plans", "{'name':'Flat','rates':[{'payment_fixed':10}]}", 201)
                .get("id")
                .asText();
        operator.patch(merchant.path(), "{'fee_plan_id':'" + plan + "'}", 200);

        merchant.live().delete(merchant.path() + "/fee-plan", 403);
        assertThat(operator.patch(merchant.path(), "{'fee_plan_id':null}", 200)
                        .get("fee_plan_id")
                        .asText())
                .isEqualTo(plan);
        assertThat(operator.delete(merchant.path() + "/fee-plan", 200)
                        .get("fee_plan_id")
                        .isNull())
                .isTrue();
    }

    @Test
    void accountsAreFoundByAPartOfTheirName() {
        Api operator = Business.operator().live();
        Business merchant = Business.merchant();
        operator.patch(merchant.path(), "{'name':'Quay " + merchant.id() + "'}", 200);

        assertThat(operator.get("/v1/accounts?name=" + merchant.id().toUpperCase(Locale.ROOT), 200)
                        .findValuesAsText("id"))
                .containsExactly(merchant.id());
    }

    @Test
    void aBusinessCheckWithImpossibleOwnersIsRefused() {
        Business merchant = Business.merchant();
        String owners =
                "{'name':'One','share_percent':75},{'name':'Two','share_percent':75,'date_of_birth':'2090-01-01'}";

        assertThat(merchant.live()
                        .post(
                                merchant.path() + "/kyb/submit",
                                DETAILS.replace("{'name':'Erika Mustermann'}", owners),
                                422)
                        .findValuesAsText("field"))
                .containsExactly("beneficial_owners", "beneficial_owners[1].date_of_birth");
        assertThat(merchant.live()
                        .get(merchant.path() + "/kyb", 200)
                        .get("details")
                        .isNull())
                .isTrue();
    }

    @Test
    void aResellerLosesItsSayOnceItsMerchantIsApproved() {
        Business reseller = Business.operator().open("reseller");
        Business merchant = reseller.open("merchant");
        Api acting = reseller.live().actingFor(merchant.id());
        reseller.live().post(merchant.path() + "/kyb/approve", "", 403);
        merchant.approved();

        assertThat(List.of(
                        reseller.live().post(merchant.path() + "/api-keys", "{'mode':'sandbox'}", 403),
                        acting.post("/v1/users", "{'email':'a@shop.example','role':'viewer'}", 403),
                        acting.post("/v1/oauth-clients", "{'name':'Mine'}", 403),
                        acting.post(
                                merchant.path() + "/payout-accounts",
                                "{'currency':'EUR','iban':'NL91ABNA0417164300','holder':'Me'}",
                                403)))
                .allSatisfy(refusal -> assertThat(refusal.get("code").asText()).isEqualTo("merchant_approved"));
    }

    @Test
    void aRejectedRecheckGivesAResellerNoSayBack() {
        Business reseller = Business.operator().open("reseller");
        Business merchant = reseller.open("merchant");
        Api acting = reseller.live().actingFor(merchant.id());
        String keys = merchant.path() + "/api-keys";
        reseller.live().postOnce("first", keys, "{'mode':'live'}", 201);
        assertThat(everApproved(acting)).isFalse();
        merchant.approved();
        Business.operator().live().post(merchant.path() + "/kyb/reject", "{'reason':'New papers are due.'}", 200);
        reseller.live().post(merchant.path() + "/kyb/submit", DETAILS, 200);

        assertThat(List.of(
                        reseller.live().post(keys, "{'mode':'live'}", 403),
                        reseller.live().postOnce("first", keys, "{'mode':'live'}", 403),
                        reseller.live().patch(merchant.path(), "{'funds_destination':'reseller'}", 403),
                        acting.post("/v1/users", "{'email':'a@shop.example','role':'owner'}", 403),
                        acting.post("/v1/oauth-clients", "{'name':'Mine'}", 403)))
                .allSatisfy(refusal -> assertThat(refusal.get("code").asText()).isEqualTo("merchant_approved"));
        assertThat(everApproved(acting)).isTrue();
    }

    @Test
    void aKeyThatTheResellerMadeIsTheResellersOnceTheMerchantIsApproved() {
        Business reseller = Business.operator().open("reseller");
        Business merchant = reseller.open("merchant");
        String keys = merchant.path() + "/api-keys";
        Api first = Api.key(reseller.live().post(keys, "{'mode':'live'}", 201));
        Api second = Api.key(first.post(keys, "{'mode':'live'}", 201));
        merchant.approved();

        assertThat(List.of(
                        first.post(keys, "{'mode':'live'}", 403),
                        second.post(keys, "{'mode':'live'}", 403),
                        second.post("/v1/users", "{'email':'b@shop.example','role':'owner'}", 403)))
                .allSatisfy(refusal -> assertThat(refusal.get("code").asText()).isEqualTo("merchant_approved"));
    }

    private static boolean everApproved(Api api) {
        String claims = api.exchange(200).get("token").asText().split("\\.", -1)[1];
        return Json.read(new String(Base64.getUrlDecoder().decode(claims), UTF_8), JsonNode.class)
                .at("/caller/ever_approved")
                .asBoolean();
    }

    @Test
    void aBusinessIsRejectedSubmitsAgainAndIsApproved() {
        Api operator = Business.operator().live();
        Business merchant = Business.merchant();
        Member owner = Member.of(merchant, "owner");
        String kyb = merchant.path() + "/kyb";
        merchant.live().post(kyb + "/submit", DETAILS, 200);
        merchant.live().post(kyb + "/submit", DETAILS, 409);
        merchant.live().post(kyb + "/approve", "", 403);
        Business.operator().sandbox().post(kyb + "/approve", "", 403);

        operator.post(kyb + "/reject", "{'reason':'The address is a harbour.'}", 200);
        assertThat(Member.mail(owner.email(), "rejected")).contains("The address is a harbour.");
        assertThat(merchant.live()
                        .post(kyb + "/submit", DETAILS, 200)
                        .get("status")
                        .asText())
                .isEqualTo("pending");
        operator.post(kyb + "/approve", "", 200);

        assertThat(merchant.live().get(kyb, 200).at("/details/country").asText())
                .isEqualTo("DE");
        assertThat(merchant.live().get(merchant.path(), 200).get("kyb_status").asText())
                .isEqualTo("approved");
        merchant.live().post(kyb + "/submit", DETAILS, 409);
        merchant.live().patch(merchant.path(), "{'name':'A Famous Bank'}", 403);
        assertThat(merchant.live().get("/v1/audit-log", 200).toString())
                .contains("kyb.approved")
                .doesNotContain("Mustermann", owner.email());
    }

    @Test
    void aSuspendedAccountIsRefusedUntilItIsResumed() {
        Api operator = Business.operator().live();
        Business merchant = Business.merchant();
        App app = App.register(merchant.sandbox(), "");
        merchant.live().post(merchant.path() + "/suspend", "", 403);

        operator.post(merchant.path() + "/suspend", "", 200);
        assertThat(merchant.sandbox().get(merchant.path(), 403).get("code").asText())
                .isEqualTo("account_suspended");
        assertThat(app.token("grant_type=client_credentials", 400).get("error").asText())
                .isEqualTo("unauthorized_client");
        operator.post(merchant.path() + "/resume", "", 200);

        merchant.sandbox().get(merchant.path(), 200);
        assertThat(merchant.events(3))
                .extracting(event -> event.get("type").asText())
                .containsExactly("account.created", "account.suspended", "account.active");
        operator.post(Business.operator().path() + "/suspend", "", 422);
    }

    @Test
    void onlyTheOperatorReadsAndCleansUpASuspendedAccount() {
        Business reseller = Business.operator().open("reseller");
        Business merchant = reseller.open("merchant");
        Member user = Member.of(merchant, "developer");
        Business.operator().live().post(merchant.path() + "/suspend", "", 200);
        Api operator = Business.operator().live().actingFor(merchant.id());

        assertThat(reseller.live()
                        .actingFor(merchant.id())
                        .get("/v1/users", 403)
                        .get("code")
                        .asText())
                .isEqualTo("account_suspended");
        assertThat(reseller.live()
                        .post(merchant.path() + "/api-keys", "{'mode':'live'}", 403)
                        .get("code")
                        .asText())
                .isEqualTo("account_suspended");
        assertThat(operator.get("/v1/users", 200).findValuesAsText("id")).containsExactly(user.id());
        operator.delete("/v1/users/" + user.id(), 200);
        operator.delete(
                "/v1/api-keys/"
                        + operator.get(merchant.path() + "/api-keys", 200)
                                .at("/data/0/id")
                                .asText(),
                200);

        merchant.live().exchange(404);
        assertThat(operator.get("/v1/users", 200).get("data")).isEmpty();
    }

    @Test
    void theAuditLogSaysWhoChangedWhatAndCannotBeChanged() {
        Business merchant = Business.merchant();
        Business.operator().live().patch(merchant.path(), "{'rate_limit':50}", 200);

        JsonNode entry =
                merchant.live().get("/v1/audit-log?action=account.updated", 200).at("/data/0");
        assertThat(entry.at("/author/account_id").asText())
                .isEqualTo(Business.operator().id());
        assertThat(entry.get("changes")).hasToString("[{\"field\":\"rate_limit\",\"from\":\"200\",\"to\":\"50\"}]");
        assertThat(merchant.sandbox().get("/v1/audit-log", 200).findValuesAsText("action"))
                .containsExactly("api_key.created");
        assertThat(merchant.live().get("/v1/audit-log", 200).toString())
                .doesNotContain(merchant.live().credential());
        for (String sql :
                List.of("UPDATE audit_entry SET action = ''", "DELETE FROM audit_entry", "TRUNCATE audit_entry")) {
            assertThatThrownBy(() -> database.execute(Statement.of(sql)).await().indefinitely())
                    .hasMessageContaining("append-only");
        }
    }

    @Test
    void theInstallerNeedsItsOwnSecretAndMakesOneOperator() {
        String operator = Business.operator().id();
        String body = "{\"name\":\"Again\",\"email\":\"second@operator.example\"}";
        Api.expect(403, Api.asService("gateway").body(body).post("/internal/operator"));
        Api.expect(401, Api.asService("stranger").body(body).post("/internal/operator"));

        JsonNode again = Api.expect(200, Api.asService("installer").body(body).post("/internal/operator"));

        assertThat(again.get("id").asText()).isEqualTo(operator);
        Api owner = App.register(Business.operator().live(), "")
                .signIn(new Member(
                        "",
                        "second@operator.example",
                        again.at("/owner/password").asText()));
        assertThat(owner.get("/v1/me", 200).get("account_type").asText()).isEqualTo("operator");
    }
}
