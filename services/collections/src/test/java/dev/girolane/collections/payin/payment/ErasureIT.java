package dev.girolane.collections.payin.payment;

import static dev.girolane.testkit.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.nullValue;

import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.reconcile.matching.PostEntries;
import dev.girolane.model.Mode;
import dev.girolane.model.Topic;
import dev.girolane.testkit.RealServers;
import dev.girolane.testkit.Tenant;
import dev.girolane.testkit.TestKafka;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import jakarta.inject.Inject;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(RealServers.class)
class ErasureIT {
    private static final String BY_EMAIL = "{\"email\":\"PAULA@example.com\"}";

    @Inject
    PostEntries poster;

    @Inject
    CollectionAccounts accounts;

    @Inject
    @RestClient
    KnownTerms identity;

    private final Tenant merchant = Tenant.merchant().live();
    private OwnAccount own;

    @BeforeEach
    void openAccounts() {
        identity.put(merchant.id(), "manual");
        own = OwnAccount.open("DKK", accounts, poster);
    }

    @Test
    void thePayerIsGoneAndTheMoneyStays() {
        String id = paid(4_500);

        String erasure = erase(merchant, BY_EMAIL)
                .statusCode(200)
                .body("payment_ids", contains(id))
                .extract()
                .path("id");

        payment(id)
                .body(
                        "customer",
                        nullValue(),
                        "payer.name",
                        nullValue(),
                        "payer.iban",
                        nullValue(),
                        "amount_received",
                        equalTo(4_500));
        merchant.request().get("/v1/balances").then().body("data[0].available", equalTo(4_500));
        create().statusCode(410).body("code", equalTo("answer_erased"));
        eventually()
                .untilAsserted(() -> assertThat(TestKafka.about(Topic.ERASURES, Mode.LIVE, erasure))
                        .singleElement()
                        .asString()
                        .contains(id)
                        .doesNotContainIgnoringCase("paula")
                        .doesNotContain(OwnAccount.PAYER_IBAN));
    }

    @Test
    void nothingIsErasedWhileMoneyMayStillGoBack() {
        String id = paid(5_000);

        erase(merchant, "{\"iban\":\"" + OwnAccount.PAYER_IBAN + "\"}")
                .statusCode(409)
                .body("code", equalTo("erasure_blocked"));

        payment(id).body("customer.name", equalTo("Paula Payer"));
    }

    @Test
    void anotherAccountAndTheOtherModeEraseNothing() {
        String id = paid(4_500);
        Tenant sandbox =
                new Tenant(merchant.id(), merchant.type(), Mode.SANDBOX, merchant.scopes(), merchant.kyb(), null);

        erase(Tenant.merchant().live(), BY_EMAIL).statusCode(200).body("payment_ids", empty());
        erase(sandbox, BY_EMAIL).statusCode(200).body("payment_ids", empty());
        erase(Tenant.merchant().live(), "{\"payment_ids\":[\"" + id + "\"]}").statusCode(404);
        erase(merchant, "{}").statusCode(422);

        payment(id).body("payer.iban", equalTo(OwnAccount.PAYER_IBAN));
    }

    @Test
    void erasingThePayerIsNoWayToRefundAnotherAccountUnchecked() {
        String id = paid(4_500);
        erase(merchant, BY_EMAIL).statusCode(200);

        merchant.request()
                .body("{\"payment_id\":\"%s\",\"destination\":{\"name\":\"Else\",\"iban\":\"DE02120300000000202051\"}}"
                        .formatted(id))
                .post("/v1/refunds")
                .then()
                .statusCode(201)
                .body("waiting_for", equalTo("approval"));
    }

    private ValidatableResponse create() {
        return merchant.request()
                .header("Idempotency-Key", "order-1")
                .body(
                        "{\"amount\":4500,\"currency\":\"DKK\",\"customer\":{\"name\":\"Paula Payer\",\"email\":\"paula@example.com\"}}")
                .post("/v1/payments")
                .then();
    }

    private String paid(long amount) {
        ValidatableResponse payment = create().statusCode(201);
        own.book(amount, payment.extract().path("transfer.reference"));
        return payment.extract().path("id");
    }

    private ValidatableResponse payment(String id) {
        return merchant.request().get("/v1/payments/" + id).then();
    }

    private static ValidatableResponse erase(Tenant tenant, String body) {
        return tenant.request().body(body).post("/v1/erasures").then();
    }
}
