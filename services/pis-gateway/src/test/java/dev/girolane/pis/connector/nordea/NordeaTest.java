package dev.girolane.pis.connector.nordea;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.bank.BankCredentials;
import dev.girolane.bank.BankCredentialsBuilder;
import dev.girolane.bank.http.BankRequest;
import dev.girolane.bank.nordea.DetailsBuilder;
import dev.girolane.bank.nordea.NordeaOrders;
import dev.girolane.bank.nordea.NordeaSigning;
import dev.girolane.bank.nordea.NordeaWire;
import dev.girolane.bank.order.Credit;
import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.model.json.Json;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import dev.girolane.pis.Fixtures;
import dev.girolane.pis.connector.BankStatus;
import dev.girolane.pis.connector.PaymentConnector;
import dev.girolane.testkit.TestCertificate;
import java.io.IOException;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.Base64;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tomitribe.auth.signatures.Signature;
import org.tomitribe.auth.signatures.Verifier;

class NordeaTest {
    private static final TestCertificate PAIR = TestCertificate.make();
    private static final BankCredentials CREDENTIALS = BankCredentialsBuilder.bankCredentials()
            .clientId("client-1")
            .clientSecret("secret")
            .signingCertificate(PAIR.certificate())
            .signingKey(PAIR.key())
            .build();
    private static final URI URL =
            URI.create("https://api.bank.example/personal/v4/single-sca-payments/7?request_availability_of_funds=true");
    private static final Instant NOW = Instant.parse("2027-03-01T08:05:09Z");

    @Test
    void signaturesVerifyWithAnotherImplementation() throws Exception {
        for (BankRequest request : List.of(
                BankRequest.of("GET", URL),
                BankRequest.of("POST", URL).json("{\"name\":\"Åsa\"}"),
                BankRequest.of("DELETE", URL).json("{}"),
                BankRequest.of("POST", URL).form(Map.of("code", "a b")))) {
            BankRequest signed = NordeaSigning.signed(request, CREDENTIALS, NOW);
            Signature signature = Signature.fromString(signed.headers().get("signature"));
            Verifier verifier = new Verifier(PAIR.pair().getCertificate().getPublicKey(), signature);
            assertThat(verifier.verify(signed.method(), signed.target(), signed.headers()))
                    .isTrue();
            assertThat(verifier.verify(signed.method(), "/another", signed.headers()))
                    .isFalse();
            assertThat(signature.getKeyId()).isEqualTo("client-1");
            assertThat(signature.getHeaders()).hasSize(request.body().isEmpty() ? 3 : 5);
            assertThat(signed.headers())
                    .containsEntry("x-nordea-originating-date", "Mon, 01 Mar 2027 08:05:09 GMT")
                    .containsEntry("x-nordea-originating-host", "api.bank.example");
        }
    }

    @Test
    void aFormIsDigestedSortedAndNotEncoded() throws GeneralSecurityException {
        BankRequest signed = NordeaSigning.signed(
                BankRequest.of("POST", URL).form(Map.of("redirect_uri", "https://a.example/?x=1&y", "code", "a+b")),
                CREDENTIALS,
                NOW);
        byte[] hash = MessageDigest.getInstance("SHA-256")
                .digest("code=a+b&redirect_uri=https://a.example/?x=1&y".getBytes(UTF_8));
        assertThat(signed.headers())
                .containsEntry("digest", "SHA-256=" + Base64.getEncoder().encodeToString(hash));
    }

    @ParameterizedTest
    @CsvSource({
        "PendingUserApproval,RCVD",
        "OnHold,PDNG",
        "Confirmed,ACCP",
        "Paid,ACSC",
        "InsufficientFunds,RJCT",
        "Deleted,CANC",
        "Unknown,",
        "SomethingNew,"
    })
    void readsAStatus(String status, BankStatus.Code code) {
        assertThat(NordeaAnswers.reported(NordeaWire.read(
                                        "{\"new\":1,\"response\":{\"status\":\"" + status + "\"}}",
                                        NordeaWire.Read.class)
                                .response())
                        .code())
                .isEqualTo(code);
    }

    @Test
    void readsEveryAnswerInTheReference() throws IOException {
        // Its redirects have a placeholder for the host, and two have blanks or brackets that no URL has.
        String reference = Fixtures.shared("reference/nordea-single-sca.txt")
                .replaceAll("(https://)?<nordeasigninghost>", "https://sign.example")
                .replaceAll("<(userId|password)>", "x")
                .replace("sign? ", "sign?");
        List<JsonNode> answers = Fixtures.objectsIn(reference).stream()
                .filter(object -> object.has("group_header"))
                .toList();
        assertThat(answers).hasSize(reference.split("\"group_header\"").length - 1);
        Map<String, BankStatus.Code> codes = Map.of(
                "PendingUserApproval",
                BankStatus.Code.RCVD,
                "Confirmed",
                BankStatus.Code.ACCP,
                "Paid",
                BankStatus.Code.ACSC);
        for (JsonNode answer : answers) {
            JsonNode response = answer.get("response");
            if (response.isArray()) {
                assertThat(NordeaWire.read(answer.toString(), NordeaWire.Deleted.class)
                                .response())
                        .extracting(NordeaWire.PaymentId::paymentId)
                        .containsExactly(
                                response.get(0).asText(), response.get(1).asText());
            } else if (response.has("_links")) {
                PaymentConnector.Opened opened =
                        NordeaAnswers.opened(NordeaWire.read(answer.toString(), NordeaWire.Initiated.class));
                assertThat(response.findValuesAsText("href"))
                        .contains(
                                opened.page().toString(),
                                "/v2/single-sca-payments/" + UUID.fromString(opened.bankId()) + "/status");
            } else {
                NordeaWire.Details details = NordeaWire.read(answer.toString(), NordeaWire.Read.class)
                        .response();
                JsonNode read = Json.read(NordeaWire.write(details), JsonNode.class);
                Stream.of("payment_id", "amount", "currency", "debtor", "creditor", "requested_execution_date")
                        .forEach(field -> assertThat(read.get(field)).as(field).isEqualTo(response.get(field)));
                assertThat(NordeaAnswers.reported(NordeaWire.read(answer.toString(), NordeaWire.Read.class)
                                .response()))
                        .isEqualTo(new BankStatus(
                                requireNonNull(codes.get(response.get("status").asText())),
                                response.has("availability_of_funds") ? true : null));
            }
        }
    }

    @Test
    void everyStatusInItsDocumentsIsUnderstood() throws IOException {
        JsonNode statuses = Json.read(Fixtures.shared("specs/nordea/pis-v4-sepa.swagger.json"), JsonNode.class)
                .at("/definitions/Payment/properties/payment_status/enum");
        assertThat(statuses.valueStream()
                        .map(JsonNode::asText)
                        .filter(status -> NordeaAnswers.reported(DetailsBuilder.details()
                                                .paymentId("1")
                                                .status(status)
                                                .build())
                                        .code()
                                == null))
                .containsExactly("Unknown");
    }

    @Test
    void aSwedishMessageIsThePaymentsOcrNumberAndNoLongerThanNordeaTakes() {
        Currency kronor = Currency.getInstance("SEK");
        Iban account = new Iban("SE4550000000058398257466");
        CreditorReference reference = CreditorReference.random(new Random(1), CreditorReference.Use.PAYMENT, kronor);
        PaymentOrder order = PaymentOrder.single(
                account, Credit.referenced(new Money(100, kronor), account, "Shop", reference, "Harbour Coffee"));
        assertThat(NordeaOrders.write(order, "1").creditor().message())
                .hasSize(12)
                .isEqualTo(reference.number().orElseThrow());
    }
}
