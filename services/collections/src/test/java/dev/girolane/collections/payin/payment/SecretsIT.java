package dev.girolane.collections.payin.payment;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.reconcile.matching.PostEntries;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.testkit.RealServers;
import dev.girolane.testkit.Tenant;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import jakarta.inject.Inject;
import java.util.List;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a payment's id, or a credential that may do little, must not open. */
@QuarkusTest
@QuarkusTestResource(RealServers.class)
class SecretsIT {
    private static final String DAPIT = "/api/gateway/gateway.php?action=";

    @Inject
    Database database;

    @Inject
    PostEntries poster;

    @Inject
    CollectionAccounts accounts;

    @Inject
    @RestClient
    KnownTerms identity;

    private final Tenant merchant = Tenant.merchant().live();
    private OwnAccount bank;

    @BeforeEach
    void openAccounts() {
        identity.put(merchant.id(), "manual");
        bank = OwnAccount.open("EUR", accounts, poster);
    }

    @Test
    void aTokenThatCannotBeOneIsRefusedByAPage() {
        given().queryParam("session", "\0")
                .get("/checkout/pay.html")
                .then()
                .statusCode(422)
                .contentType("text/html");
    }

    @Test
    void aDapitPaymentsIdDoesNotLeadToItsToken() {
        JsonPath session = post(merchant, DAPIT + "create_session", "{'amount':7}", 200);
        String id = session.getString("payment_id");
        String token = session.getString("session_token");

        assertThat(openTo(id)).doesNotContain(token);
        JsonPath payment = merchant.request().get("/v1/payments/" + id).jsonPath();
        assertThat(payment.getString("checkout_url")).endsWith("/checkout/" + id);
        assertThat(given().get(session.getString("checkout_url")).asString())
                .contains("action=\"/checkout/pay.html?session=" + token, "href=\"/checkout/pay.html?session=" + token);
        bank.book(700, payment.getString("transfer.reference"));

        given().get(DAPIT + "check_payment&token=" + id).then().statusCode(404);
        assertThat(given().get(DAPIT + "check_payment&token=" + token)
                        .jsonPath()
                        .getString("payments[0].debtor_iban"))
                .isEqualTo(OwnAccount.PAYER_IBAN);
    }

    @Test
    void aSchedulesPaymentIsPolledByItsIdAndDoesNotSayWhoPaid() {
        JsonPath payment = post(
                merchant, "/v1/payments", "{'amount':700,'currency':'EUR','metadata':{'schedule_id':'sch_1'}}", 201);
        String id = payment.getString("id");
        String poll = DAPIT + "check_payment&token=" + id;
        given().get(poll).then().statusCode(200);
        bank.book(700, payment.getString("transfer.reference"));

        assertThat(given().get(poll).asString())
                .contains("\"confirmed\"")
                .doesNotContain(OwnAccount.PAYER_IBAN, "Paula");
    }

    @Test
    void aStixbnkPaymentsIdDoesNotLeadToThePageWithItsCustomer() {
        String request = post(
                        merchant,
                        "/api/v1/payments/merchant/requests",
                        "{'amount':19.99,'currency':'EUR','market':'DE','reference':'%s','product_name':'Tea'}"
                                .formatted(merchant.id()),
                        200)
                .getString("payment_request_id");
        String id = merchant.request().get("/v1/payments").path("data[0].id");

        assertThat(openTo(id)).doesNotContain(request);
    }

    @Test
    void umbrellasChallengeDepositTakesTheScopesOfOurOwn() {
        String path = "/api/services/payments/challenge-deposit";
        String body =
                "{'amount':0.01,'currency':'EUR','referenceId':'c-1','firstName':'Paula','lastName':'Payer','piiToggle':1,'nameMatchLogic':'FUZZY'}";

        post(merchant.withScopes("payments.write"), path, body, 403);
        String status = "/api/services/payments/status?requestId="
                + post(merchant.withScopes("verifications.write"), path, body, 200)
                        .getString("requestId");

        merchant.withScopes("payments.write").request().get(status).then().statusCode(403);
        merchant.withScopes("payments.read", "verifications.read")
                .request()
                .get(status)
                .then()
                .statusCode(200);
    }

    @Test
    void aConsentsApprovalLinkIsForThoseWhoMayChangeTheAccount() {
        String link = "https://bank.example/approve/secret";
        String path = "/v1/collection-accounts/" + bank.account().id();
        Tenant reader = OwnAccount.OPERATOR.withScopes("*.read");
        database.execute(Statement.of(
                        "UPDATE collection_account SET approval_url = ? WHERE id = ?",
                        link,
                        bank.account().id()))
                .await()
                .indefinitely();

        assertThat(OwnAccount.OPERATOR.request().get(path).jsonPath().getString("approval_url"))
                .isEqualTo(link);
        // Other tests leave any number of newer accounts, so the page starts just above this one.
        String above = bank.account().id().value().replaceFirst(".{8}$", "zzzzzzzz");
        assertThat(List.of(path, "/v1/collection-accounts?after=" + above))
                .allSatisfy(route -> assertThat(reader.request().get(route).asString())
                        .contains(bank.account().id().value())
                        .doesNotContain(link));
    }

    /** All that the checkout tells someone who has only the id. */
    private static String openTo(String id) {
        return given().get("/checkout/" + id).then().statusCode(200).extract().asString()
                + given().redirects()
                        .follow(false)
                        .get("/checkout/" + id + "/return")
                        .then()
                        .statusCode(302)
                        .extract()
                        .header("Location");
    }

    private static JsonPath post(Tenant caller, String path, String body, int status) {
        io.restassured.response.Response answer =
                caller.request().body(body.replace('\'', '"')).post(path);
        assertThat(answer.statusCode()).as(answer.asString()).isEqualTo(status);
        return answer.jsonPath();
    }
}
