package dev.girolane.acceptance.banks;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.girolane.acceptance.harness.BankTap;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.OpenApiSpec;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Shared;
import dev.girolane.model.json.Json;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds every operation of the Swiss profile against Swiss NextGen's OpenAPI document, with no field that it does not have. */
class SwissConformanceIT {
    private static final String BASE = "/swiss";
    private static final String PAYMENT = "/v1/{payment-service}/{payment-product}";
    private static final String DOMESTIC = "/payments/domestic";
    private static final String CREDITOR = "CH9300762011623852957";
    private static final String ACCOUNTS = "/psd2/accountinformation/v1/accounts";

    private final Merchant merchant = Merchant.open();
    private final Psd2 api =
            Psd2.at(merchant, "SANDCHZZ").with("PSU-IP-Address", "203.0.113.7").with("PSU-ID", "4711");
    private final BankAccount from = api.account("CHF", 10_000);
    private final LocalDate later = LocalDate.now(ZoneOffset.UTC).plusDays(30);

    @Test
    void allOfItsTrafficIsValid() throws IOException {
        Tapped.require();
        ObjectNode document = strict(Shared.read("specs/swiss-nextgen/swiss-ng-api.json"));
        OpenApiSpec spec = new OpenApiSpec(document.toString());

        payEachProduct();
        payTheCheckout();
        cancel();
        signBaskets();
        readAccounts();

        List<BankTap.Exchange> exchanges = Tapped.under(BASE, merchant);
        assertThat(exchanges.stream()
                        .flatMap(exchange -> spec.faults(exchange, BASE).stream())
                        .distinct())
                .isEmpty();
        assertThat(exchanges)
                .allSatisfy(exchange -> assertThat(exchange.answer().headers().allValues("X-Request-ID"))
                        .isEqualTo(exchange.headers().allValues("X-Request-ID")));
        assertThat(exchanges.stream()
                        .map(exchange -> exchange.uri().getPath().split("/", -1))
                        .filter(path -> path[3].endsWith("payments"))
                        .map(path -> path[4])
                        .distinct())
                .hasSize(4)
                .isSubsetOf(document.at("/components/parameters/paymentProduct/schema/enum")
                        .valueStream()
                        .map(JsonNode::asText)
                        .toList());
        assertThat(exchanges)
                .extracting(exchange -> exchange.method() + " "
                        + spec.templateOf(
                                exchange.method(), exchange.uri().getPath().substring(BASE.length())) + " "
                        + exchange.answer().statusCode())
                .containsOnly(
                        "POST " + PAYMENT + " 201",
                        "POST " + PAYMENT + " 400",
                        "GET " + PAYMENT + "/{paymentId}/status 200",
                        "DELETE " + PAYMENT + "/{paymentId} 202",
                        "DELETE " + PAYMENT + "/{paymentId} 204",
                        "DELETE " + PAYMENT + "/{paymentId} 405",
                        "POST " + PAYMENT + "/{paymentId}/authorisations 201",
                        "GET " + PAYMENT + "/{paymentId}/authorisations/{authorisationId} 200",
                        "POST " + PAYMENT + "/{paymentId}/cancellation-authorisations 201",
                        "GET " + PAYMENT + "/{paymentId}/cancellation-authorisations/{authorisationId} 200",
                        "POST /v1/signing-baskets 201",
                        "GET /v1/signing-baskets/{basketId}/status 200",
                        "DELETE /v1/signing-baskets/{basketId} 204",
                        "POST /v1/signing-baskets/{basketId}/authorisations 201",
                        "GET /v1/signing-baskets/{basketId}/authorisations/{authorisationId} 200",
                        "POST /v1/funds-confirmations 200",
                        "POST /v1/consents 201",
                        "GET /v1/consents/{consentId}/status 200",
                        "DELETE /v1/consents/{consentId} 204",
                        "POST /v1/consents/{consentId}/authorisations 201",
                        "GET /v1/consents/{consentId}/authorisations/{authorisationId} 200",
                        "GET /v1/accounts 200",
                        "GET /v1/accounts/{account-id} 200",
                        "GET /v1/accounts/{account-id}/balances 200",
                        "GET /v1/accounts/{account-id}/transactions 200",
                        "GET /v1/accounts/{account-id}/transactions/{transactionId} 200",
                        "GET /v1/accounts/{account-id}/transactions/{transactionId} 404");
    }

    private void payEachProduct() {
        pay(DOMESTIC, francs(",\"remittanceInformationUnstructured\":\"Rent\",\"debtorAccountMessage\":\"Flat\""));
        pay(DOMESTIC, Psd2.payment(from, "CH4431999123000889012", "1", "CHF", """
                ,"remittanceInformationStructured":{"reference":"210000000003139471430009017"},
                "creditorAddress":{"streetName":"Seeweg","buildingNumber":"4","postCode":"3600","townName":"Thun","country":"CH"}"""));
        pay(
                "/payments/sepa-credit-transfers",
                Psd2.payment(
                        api.account("EUR", 100),
                        "DE89370400440532013000",
                        "1",
                        "EUR",
                        ",\"remittanceInformationStructured\":{\"reference\":\"RF18539007547034\"}"));
        pay(
                "/payments/international-tp",
                francs(",\"creditorAgent\":\"CHASUS33\"").replace("\"iban\":\"" + CREDITOR, "\"bban\":\"123456789"));
        assertThat(from.balance()).isEqualTo(9_700);
        api.call()
                .post(Psd2.BASE + DOMESTIC, francs("").replace(from.iban(), CREDITOR))
                .expect(400);
        api.call()
                .post(
                        Psd2.BASE + "/funds-confirmations",
                        "{\"account\":{\"iban\":\"" + from.iban()
                                + "\"},\"instructedAmount\":{\"currency\":\"CHF\",\"amount\":\"1\"}}")
                .expect(200);
    }

    private void payTheCheckout() {
        String payment = merchant.createPayment();
        Holder.APPROVING.visit(Client.anonymous()
                .postForm("/checkout/" + payment + "/attempts", "bank=SANDCHZZ")
                .header("Location"));
    }

    private void cancel() {
        assertThat(api.call()
                        .send("DELETE", api.create(DOMESTIC, francs("")), null)
                        .status())
                .isEqualTo(204);

        String paid = api.create(DOMESTIC, francs(""));
        api.sign(paid);
        api.call().send("DELETE", paid, null).expect(405);

        String series = api.create(
                "/periodic-payments/domestic",
                francs(",\"recurrenceType\":\"QUARTERLY_EOM\",\"count\":4,\"startDate\":\"" + later + "\""));
        api.sign(series);
        Fault.of("{\"kind\":\"signature\",\"iban\":\"" + from.iban() + "\",\"times\":1}")
                .during(() -> api.sign(api.startCancellation(series)));
        assertThat(api.status(series)).isEqualTo("CANC");
    }

    private void signBaskets() {
        String ids = "{\"paymentIds\":[\""
                + Psd2.id(api.create(DOMESTIC, francs(",\"requestedExecutionDate\":\"" + later + "\""))) + "\"]}";
        assertThat(api.call()
                        .send("DELETE", api.create("/signing-baskets", ids), null)
                        .status())
                .isEqualTo(204);
        String basket = api.create("/signing-baskets", ids);
        api.sign(basket);
        assertThat(api.status(basket)).isEqualTo("ACTC");
    }

    private void readAccounts() {
        JsonNode created = api.call()
                .post("/psd2/consent/v1/consents", """
                {"access":{"balances":[{"iban":"%1$s"}],"transactions":[{"iban":"%1$s"}]},"recurringIndicator":true,"validUntil":"9999-12-31","frequencyPerDay":4}""".formatted(from.iban()))
                .expect(201);
        api.sign(created);
        Psd2 reader = api.with("Consent-ID", created.get("consentId").asText());
        String account = ACCOUNTS + "/"
                + reader.read(ACCOUNTS + "?withBalance=true")
                        .at("/accounts/0/resourceId")
                        .asText();
        Stream.of("", "/balances", "/transactions?bookingStatus=both", "/transactions/1")
                .forEach(part -> reader.read(account + part));
        reader.call().get(account + "/transactions/999").expect(404);

        assertThat(api.call().send("DELETE", Psd2.self(created), null).status()).isEqualTo(204);
        Platform.eventually()
                .until(() -> Tapped.under(BASE + "/v1/consents", merchant).stream()
                        .anyMatch(exchange -> exchange.method().equals("DELETE")));
    }

    private void pay(String product, String body) {
        String path = api.create(product, body);
        api.sign(path);
        assertThat(api.status(path)).isEqualTo("ACSC");
    }

    private String francs(String more) {
        return Psd2.payment(from, CREDITOR, "1.00", "CHF", more);
    }

    /** The document allows fields that it does not name, under which a misnamed one would pass. */
    private static ObjectNode strict(String text) {
        ObjectNode document = Json.read(ConformanceIT.usable(text), ObjectNode.class);
        document.at("/components/schemas")
                .valueStream()
                .filter(schema -> schema.has("properties") && !schema.has("additionalProperties"))
                .forEach(schema -> ((ObjectNode) schema).put("additionalProperties", false));
        return document;
    }
}
