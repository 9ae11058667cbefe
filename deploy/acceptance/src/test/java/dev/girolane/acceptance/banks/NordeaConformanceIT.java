package dev.girolane.acceptance.banks;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.girolane.acceptance.harness.BankTap;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.model.json.Json;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Holds Nordea's traffic against its four published documents. None is of the version that the connector calls: there is version 1
 * of this API, version 4 of the two APIs whose payment it shares, and the token endpoint's.
 */
class NordeaConformanceIT {
    private static final String BASE = "/nordea/personal";
    private static final String DOMESTIC = "/payments/domestic";

    private final Merchant merchant = Merchant.open();
    private final Psd2 api = Psd2.at(merchant, "SANDFIHH").with("PSU-IP-Address", "203.0.113.7");

    @Test
    void allThatItsDocumentsDescribeIsValid() throws IOException {
        Tapped.require();
        Swagger singleSca = Swagger.read("specs/nordea/single-sca-payments-v1.swagger.json");
        Swagger domestic = Swagger.read("specs/nordea/pis-v4-domestic.swagger.json");
        Swagger sepa = Swagger.read("specs/nordea/pis-v4-sepa.swagger.json");
        Swagger tokens = Swagger.read("specs/nordea/authorization-v5.swagger.json");

        payInEachCountry();

        assertThat(singleSca.faults("TransferRequest", json("{}"))).isNotEmpty();
        assertThat(sent("POST", "/v4/payments/authorization/.*")).hasSize(7).allSatisfy(exchange -> {
            String path = exchange.uri().getPath().replace(BASE + "/v4", "/v1");
            JsonNode request = asPublished(exchange.body());
            assertThat(singleSca.faults(path, exchange)).isEmpty();
            assertThat(singleSca.faults("TransferRequest", request)).isEmpty();
            assertThat((path.contains("sepa") ? sepa : domestic).faults("CreatePaymentRequest", request.get("payment")))
                    .isEmpty();
            assertThat(singleSca.faults(
                            exchange.answer().statusCode() == 201 ? "TransferResponse" : "ErrorResponse",
                            json(exchange.answer().body())))
                    .isEmpty();
        });
        assertThat(sent("POST", "/v5/authorize/token")).hasSize(6).allSatisfy(exchange -> {
            assertThat(tokens.faults("/v5/authorize/token", exchange)).isEmpty();
            assertThat(tokens.faults("BearerToken", json(exchange.answer().body())))
                    .isEmpty();
        });
        List<String> statuses = sepa.document()
                .at("/definitions/Payment/properties/payment_status/enum")
                .valueStream()
                .map(JsonNode::asText)
                .toList();
        assertThat(sent("GET", "/v4/single-sca-payments/.*/status"))
                .isNotEmpty()
                .allSatisfy(exchange -> {
                    JsonNode answer = json(exchange.answer().body());
                    String status = answer.at("/response/status").asText();
                    assertThat(singleSca.faults("/v1/payments/{externalId}/status", exchange))
                            .isEmpty();
                    assertThat(statuses).contains(status);
                    // Version 1 had no status for a payment that waits for its payer.
                    if (!status.equals("PendingUserApproval")) {
                        assertThat(singleSca.faults("TransferStatusResponse", answer))
                                .isEmpty();
                    }
                });
        assertThat(sent("GET", "/v4/single-sca-payments/[^/]+")).isNotEmpty().allSatisfy(exchange -> {
            JsonNode answer = asPublished(exchange.answer()
                    .body()
                    .replace("\"payment_id\"", "\"_id\"")
                    .replace("\"status\"", "\"payment_status\""));
            assertThat(domestic.faults("/v4/payments/domestic/{paymentId}", exchange))
                    .isEmpty();
            assertThat(domestic.faults("PaymentResponse", answer)).isEmpty();
        });
    }

    private void payInEachCountry() {
        BankAccount euros = api.account("EUR", 1_000);
        BankAccount kronor = api.account("SEK", 1_000);
        pay(
                "/payments/sepa-credit-transfers",
                Psd2.payment(
                        euros,
                        "FI2112345600000785",
                        "1",
                        "EUR",
                        ",\"remittanceInformationStructured\":{\"reference\":\"RF18539007547034\"}"),
                "ACSC");
        pay(
                "/payments/instant-sepa-credit-transfers",
                Psd2.payment(euros, "FI2112345600000785", "1.50", "EUR", ""),
                "ACSC");
        pay(
                DOMESTIC,
                Psd2.payment(kronor, "", "1", "SEK", ",\"debtorAccountMessage\":\"Rent\"")
                        .replace("\"iban\":\"\"", "\"bban\":\"58398257466\""),
                "ACSC");
        pay(
                "/payments/swedish-giro",
                Psd2.payment(
                        kronor,
                        "",
                        "1",
                        "SEK",
                        ",\"creditorGiro\":{\"giroNumber\":\"5050-1055\",\"giroType\":\"BANKGIRO\"},\"ocrRef\":\"79927398713\""),
                "ACSC");
        pay(
                DOMESTIC,
                Psd2.payment(
                        api.account("NOK", 1_000),
                        "NO9386011117947",
                        "1",
                        "NOK",
                        ",\"remittanceInformationStructured\":{\"reference\":\"2345676\"}"),
                "ACSC");
        pay(
                "/periodic-payments/domestic",
                Psd2.payment(
                        api.account("DKK", 1_000),
                        "DK5000400440116243",
                        "1",
                        "DKK",
                        ",\"recurrenceType\":\"BIWEEKLY\",\"count\":3,\"startDate\":\""
                                + LocalDate.now(ZoneOffset.UTC).plusDays(30) + "\""),
                "ACCP");
        api.call()
                .post(
                        Psd2.BASE + DOMESTIC,
                        Psd2.payment(
                                new BankAccount(merchant.api(), "SE4550000000058398257466"),
                                kronor.iban(),
                                "1",
                                "SEK",
                                ""))
                .expect(400);
    }

    private void pay(String product, String body, String status) {
        String path = api.create(product, body);
        api.sign(path);
        assertThat(api.status(path)).isEqualTo(status);
    }

    private List<BankTap.Exchange> sent(String method, String path) {
        return Tapped.under(BASE, merchant).stream()
                .filter(exchange -> exchange.method().equals(method)
                        && exchange.uri().getPath().matches(BASE + path))
                .toList();
    }

    /** Undoes two changes that Nordea has made since: the amount is now text, and {@code _type} is now {@code type}. */
    private static JsonNode asPublished(String body) {
        JsonNode message = json(body.replace("\"type\"", "\"_type\""));
        message.findParents("amount")
                .forEach(payment -> ((ObjectNode) payment)
                        .put("amount", new BigDecimal(payment.get("amount").textValue())));
        return message;
    }

    private static JsonNode json(String text) {
        return Json.read(text, JsonNode.class);
    }
}
