package dev.girolane.identity.access;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.identity.Api;
import dev.girolane.identity.App;
import dev.girolane.identity.Business;
import dev.girolane.identity.Member;
import dev.girolane.identity.OwnKeys;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(OwnKeys.class)
class MakerIT {
    private static final String BANK_ACCOUNT =
            "{'currency':'EUR','iban':'NL91ABNA0417164300','holder':'Harbour Coffee'}";

    private static final String LIVE = "{'mode':'live'}";
    private static final String AN_OWNER = "{'email':'back@shop.example','role':'owner'}";

    @Inject
    Database database;

    private Business merchant;
    private App app;
    private Member stays;
    private Member leaves;
    private String keys;

    @BeforeEach
    void openAnAccount() {
        merchant = Business.merchant();
        app = App.register(merchant.live(), "");
        stays = Member.trusted(merchant, "owner");
        leaves = Member.trusted(merchant, "owner");
        keys = merchant.path() + "/api-keys";
    }

    @Test
    void aRemovedOwnersKeysAndClientsLoseTheirPowerDownTheWholeChain() {
        JsonNode first = app.signIn(leaves).post(keys, LIVE, 201);
        App client = App.register(Api.key(first), "");
        JsonNode last = client.asItself().post(keys, LIVE, 201);
        assertThat(last.at("/created_by/user_id").asText()).isEqualTo(leaves.id());
        assertThat(last.at("/created_by/credential").asText()).isEqualTo(client.id());

        app.signIn(stays).delete("/v1/users/" + leaves.id(), 200);

        for (Api left : List.of(Api.key(first), client.asItself(), Api.key(last))) {
            assertThat(List.of(
                            left.post("/v1/users", AN_OWNER, 403),
                            left.delete("/v1/users/" + stays.id(), 403),
                            left.post(keys, LIVE, 403),
                            left.post("/v1/oauth-clients", "{'name':'Mine'}", 403),
                            left.post(merchant.path() + "/payout-accounts", BANK_ACCOUNT, 403)))
                    .extracting(MakerIT::code)
                    .containsOnly("credential_restricted");
            left.patch(merchant.path(), "{'payout_schedule':'weekly'}", 200);
        }
        assertThat(merchant.live().get(keys, 200).findValuesAsText("restricted"))
                .containsExactly("true", "true", "false", "false");
        assertThat(Member.mail(stays.email(), "Replace keys"))
                .contains(
                        leaves.email(),
                        first.get("id").asText(),
                        client.id(),
                        last.get("id").asText());
        assertThat(merchant.live()
                        .get("/v1/audit-log?action=api_key.restricted", 200)
                        .get("data"))
                .hasSize(2);
    }

    @Test
    void anOwnerWhoRollsAKeyOrRotatesASecretBecomesItsMaker() {
        Api leaver = app.signIn(leaves);
        String key = leaver.post(keys, LIVE, 201).get("id").asText();
        App client = App.register(leaver, "");
        Api owner = app.signIn(stays);
        owner.delete("/v1/users/" + leaves.id(), 200);
        assertThat(owner.patch("/v1/oauth-clients/" + client.id(), "{'name':'Renamed'}", 200)
                        .get("restricted")
                        .asBoolean())
                .isTrue();

        Api rolled = Api.key(owner.post("/v1/api-keys/" + key + "/roll", "{}", 201));
        App rotated = new App(
                client.id(),
                owner.post("/v1/oauth-clients/" + client.id() + "/rotate-secret", "", 200)
                        .get("client_secret")
                        .asText());

        assertThat(List.of(rolled.post(keys, LIVE, 201), rotated.asItself().post(keys, LIVE, 201)))
                .extracting(made -> made.at("/created_by/user_id").asText())
                .containsOnly(stays.id());
    }

    @Test
    void aDemotionRestrictsWhatTheNewRoleCouldNotHaveMadeAndEndsTheirInvitations() {
        Api leaver = app.signIn(leaves);
        JsonNode wide = leaver.post(keys, LIVE, 201);
        JsonNode narrow = leaver.post(keys, "{'mode':'live','scopes':['api_keys.write']}", 201);
        String otherAddress = Member.newAddress();
        Api.key(wide).post("/v1/users", "{'email':'" + otherAddress + "','role':'owner'}", 201);

        merchant.live().patch("/v1/users/" + leaves.id(), "{'role':'developer'}", 200);

        assertThat(code(Api.key(wide).patch("/v1/users/" + leaves.id(), "{'role':'owner'}", 403)))
                .isEqualTo("credential_restricted");
        Api.key(narrow).post(keys, LIVE, 201);
        assertThat(Member.mail(stays.email(), "Replace keys"))
                .contains(wide.get("id").asText())
                .doesNotContain(narrow.get("id").asText());
        Member.setPassword(Member.ticketIn(Member.mail(otherAddress, "invited")), "long enough to pass")
                .then()
                .statusCode(410);
    }

    @Test
    void theKeyOfSomeoneWhoLeftTheOperatorVerifiesNoPayoutAccount() {
        Business operator = Business.operator();
        Member staff = Member.of(operator, "owner");
        Api signedIn = App.register(operator.live(), "").signIn(staff);
        Api key = Api.key(signedIn.post(operator.path() + "/api-keys", LIVE, 201));
        String handedOver = key.post(keys, LIVE, 201).get("id").asText();
        String account = key.post(merchant.path() + "/payout-accounts", BANK_ACCOUNT, 201)
                .get("id")
                .asText();

        operator.live().delete("/v1/users/" + staff.id(), 200);

        assertThat(code(key.post(merchant.path() + "/payout-accounts/" + account + "/verify", "", 403)))
                .isEqualTo("credential_restricted");
        assertThat(Member.mail(stays.email(), "Replace keys"))
                .contains(handedOver)
                .doesNotContain(staff.email());
    }

    @Test
    void theMigrationReadsMakersAndApprovalsFromTheAuditLog() throws IOException {
        JsonNode first = app.signIn(leaves).post(keys, LIVE, 201);
        App.register(Api.key(first), "").asItself().post(keys, LIVE, 201);
        Member.of(merchant, "finance");
        merchant.approved();
        Business.operator().live().patch(merchant.path(), "{'kyb_status':'rejected'}", 200);
        String script;
        try (InputStream file = requireNonNull(
                getClass().getResourceAsStream("/db/migration/V20261226_22__makers_from_the_audit_log.sql"))) {
            script = new String(file.readAllBytes(), UTF_8);
        }
        List<String> recorded = derivedColumns();
        String own = " = '" + merchant.id() + "';";
        String noMaker =
                " SET maker_credential = NULL, maker_account_id = NULL, maker_user_id = NULL WHERE account_id" + own;

        run("UPDATE api_key" + noMaker + "UPDATE oauth_client" + noMaker
                + "UPDATE account SET approved_before = false WHERE id" + own
                + "UPDATE account_user SET unconfirmed_until = NULL WHERE account_id" + own);
        assertThat(derivedColumns())
                .doesNotContainAnyElementsOf(
                        recorded.stream().filter(row -> !row.endsWith(" false")).toList());
        run(script);

        assertThat(derivedColumns())
                .isEqualTo(recorded)
                .contains(merchant.id() + " true")
                .filteredOn(row -> !row.startsWith("user_") && row.endsWith(leaves.id()))
                .hasSize(3);
    }

    private void run(String script) {
        database.execute(Statement.of("DO $$ BEGIN " + script + " END $$"))
                .await()
                .indefinitely();
    }

    private List<String> derivedColumns() {
        return database.list(Statement.of("""
    SELECT line FROM (
        SELECT account_id, concat_ws(' ', id, maker_credential, maker_account_id, maker_user_id) FROM api_key
        UNION ALL SELECT account_id, concat_ws(' ', id, maker_credential, maker_account_id, maker_user_id) FROM oauth_client
        UNION ALL SELECT account_id, id || ' ' || (unconfirmed_until IS NOT NULL)::text FROM account_user
        UNION ALL SELECT id, id || ' ' || approved_before::text FROM account) derived (account_id, line)
    WHERE account_id = ? ORDER BY line""", merchant.id()), row -> row.text("line"))
                .await()
                .indefinitely();
    }

    private static String code(JsonNode refusal) {
        return refusal.get("code").asText();
    }
}
