package dev.girolane.sandboxbank.nordea;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.bank.Psu;
import dev.girolane.bank.http.HttpSignatures;
import dev.girolane.bank.http.Pem;
import dev.girolane.bank.nordea.NordeaSigning;
import dev.girolane.sandboxbank.Bank;
import dev.girolane.sandboxbank.ClientSettings;
import dev.girolane.testkit.RealServers;
import dev.girolane.testkit.Tenant;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.io.IOException;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.tomitribe.auth.signatures.Signature;
import org.tomitribe.auth.signatures.Signer;

/** Requests are signed by another implementation than ours, over the three headers that Nordea's own examples name. */
@QuarkusTest
@QuarkusTestResource(RealServers.class)
@QuarkusTestResource(ClientSettings.class)
class NordeaBankIT {
    private static final String BASE = "/nordea/personal";
    private final Bank bank = new Bank(Tenant.merchant());

    @Test
    void refusesAnotherPathsSignatureAndAnotherBodysDigest() throws IOException {
        String path = BASE + "/v4/single-sca-payments/" + UUID.randomUUID() + "/status";
        signed("GET", path, "").get(path).then().statusCode(404);
        signed("GET", path + "x", "").get(path).then().statusCode(401);
        path = BASE + "/v4/payments/authorization/sepa-credit-transfer";
        signed("POST", path, "{}").body("{ }").post(path).then().statusCode(401);
    }

    @Test
    void theNewestTokenCoversEveryPaymentAndRevokesTheOlder() throws IOException {
        String from = bank.open("DKK", 1_000);
        Response first = initiate(from);
        String older = token(first);
        String newest = token(initiate(from));

        String details = BASE + first.path("response._links[2].href");
        signed("GET", details, "")
                .header("Authorization", "Bearer " + older)
                .get(details)
                .then()
                .statusCode(401);
        Response read = signed("GET", details, "")
                .header("Authorization", "Bearer " + newest)
                .get(details);
        assertThat(read.<String>path("response.status")).isEqualTo("Confirmed");
        assertThat(read.<Integer>path("response.recurring.count")).isEqualTo(2);
    }

    private Response initiate(String from) throws IOException {
        String path = BASE + "/v4/payments/authorization/domestic-credit-transfer";
        String body = """
                {"payment":{"amount":1.25,"currency":"DKK","external_id":"%s","recurring":{"count":3,"recurrence_type":"BIWEEKLY"},"debtor":{"account":{"type":"IBAN","value":"%s"}},
                 "creditor":{"account":{"type":"BBAN_DK","value":"00400440116243"}}},"authentication":{"redirect_uri":"https://tpp.example/"}}""".formatted(UUID.randomUUID(), from);
        return signed("POST", path, body)
                .contentType("application/json")
                .body(body)
                .post(path)
                .then()
                .statusCode(201)
                .extract()
                .response();
    }

    private String token(Response initiated) throws IOException {
        String path = BASE + "/v5/authorize/token";
        String form = "code="
                + bank.decide(initiated.path("response._links[0].href"))
                        .getString("return_url")
                        .replaceFirst(".*auth_code=", "")
                + "&grant_type=authorization_code";
        String token = signed("POST", path, form)
                .contentType("application/x-www-form-urlencoded")
                .body(form)
                .post(path)
                .then()
                .statusCode(200)
                .extract()
                .path("access_token");
        signed("POST", path, form)
                .contentType("application/x-www-form-urlencoded")
                .body(form)
                .post(path)
                .then()
                .statusCode(401);
        return token;
    }

    private RequestSpecification signed(String method, String path, String body) throws IOException {
        Map<String, String> headers = Map.of(
                "X-IBM-Client-Id",
                "girolane",
                "X-IBM-Client-Secret",
                Bank.setting("girolane.bank-token"),
                "X-Nordea-Originating-Host",
                "localhost",
                "X-Nordea-Originating-Date",
                "Mon, 01 Mar 2027 08:05:09 GMT",
                "Digest",
                HttpSignatures.digest(body),
                Psu.TENANT_HEADER,
                bank.tenant().id().value());
        Signer signer = new Signer(
                Pem.pair(Bank.setting("girolane.client-certificate"), Bank.setting("girolane-test.client-key"))
                        .getPrivateKey(),
                new Signature("girolane", "rsa-sha256", "rsa-sha256", null, null, NordeaSigning.ALWAYS_SIGNED));
        return given().headers(headers)
                .header(
                        "Signature",
                        signer.sign(method, path, headers).toString().replaceFirst("^Signature ", ""));
    }
}
