package dev.girolane.sandboxbank;

import static io.restassured.RestAssured.given;

import dev.girolane.bank.Psu;
import dev.girolane.model.json.Json;
import dev.girolane.testkit.Tenant;
import io.restassured.path.json.JsonPath;
import io.restassured.specification.RequestSpecification;
import java.util.Map;
import java.util.UUID;
import org.eclipse.microprofile.config.ConfigProvider;

/** The bank as one tenant, and as the gateways on that tenant's behalf, call it. */
public record Bank(Tenant tenant) {
    public static final String ELSEWHERE = "NL91ABNA0417164300";

    public static String setting(String name) {
        return ConfigProvider.getConfig().getValue(name, String.class);
    }

    public static RequestSpecification asPlatform() {
        return given().contentType("application/json")
                .headers(
                        "Authorization",
                        "Bearer " + setting("girolane.bank-token"),
                        "X-Request-ID",
                        UUID.randomUUID(),
                        "PSU-IP-Address",
                        "203.0.113.7",
                        "TPP-Redirect-URI",
                        "https://tpp.example/back");
    }

    public RequestSpecification berlin() {
        return asPlatform().header(Psu.TENANT_HEADER, tenant.id().value());
    }

    public String open(String currency, long balance) {
        return tenant.request()
                .body("{\"holder\":\"Bo Lind\",\"currency\":\"%s\",\"balance\":%d}".formatted(currency, balance))
                .post("/v1/sandbox/bank-accounts")
                .then()
                .statusCode(201)
                .extract()
                .path("iban");
    }

    public JsonPath account(String iban) {
        return tenant.request()
                .get("/v1/sandbox/bank-accounts/" + iban)
                .then()
                .statusCode(200)
                .extract()
                .jsonPath();
    }

    public static String payment(String from, String to, String currency, String more) {
        return """
                {"instructedAmount":{"currency":"%s","amount":"1.00"},"debtorAccount":{"iban":"%s"},"creditorName":"Shop","creditorAccount":{"iban":"%s"}%s}""".formatted(currency, from, to, more);
    }

    /** Answers the path of its status. */
    public String approve(io.restassured.response.Response created) {
        decide(created.then().statusCode(201).extract().path("_links.scaRedirect.href"));
        return created.path("_links.status.href");
    }

    public JsonPath decide(String page) {
        return tenant.request()
                .body(Json.write(Map.of("token", page, "outcome", "approve")))
                .post("/v1/sandbox/approvals")
                .then()
                .statusCode(200)
                .extract()
                .jsonPath();
    }

    public String status(String path) {
        return berlin().get(path).path("transactionStatus");
    }
}
