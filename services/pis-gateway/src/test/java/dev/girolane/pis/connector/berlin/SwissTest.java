package dev.girolane.pis.connector.berlin;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.bank.berlin.PaymentWire;
import dev.girolane.bank.berlin.ScaWire;
import dev.girolane.model.json.Json;
import dev.girolane.pis.Fixtures;
import dev.girolane.pis.payment.PaymentViews;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SwissTest {

    /** But for those about card accounts, which are never asked for. */
    @Test
    void everyExampleAnswerInItsDocumentIsReadWithItsIdsStatusesAndAmounts() throws IOException {
        JsonNode document = Json.read(Fixtures.shared("specs/swiss-nextgen/swiss-ng-api.json"), JsonNode.class);
        Map<String, Class<? extends Record>> types = Map.ofEntries(
                Map.entry("CREATED_201_PaymentInitiation", PaymentWire.Initiated.class),
                Map.entry("OK_200_PaymentInitiationStatus", PaymentWire.Status.class),
                Map.entry("RECEIVED_202_PaymentInitiationCancel", PaymentWire.Cancelling.class),
                Map.entry("CREATED_201_SigningBasket", PaymentWire.Basket.class),
                Map.entry("OK_200_GetSigningBasket", PaymentViews.Basket.class),
                Map.entry("OK_200_ConfirmationOfFunds", PaymentWire.Funds.class),
                Map.entry("CREATED_201_StartScaProcess", ScaWire.Sca.class),
                Map.entry("OK_200_UpdatePsuData", ScaWire.Sca.class),
                Map.entry("OK_200_Authorisations", ScaWire.Ids.class),
                Map.entry("CREATED_201_Consents", AccountWire.Consent.class),
                Map.entry("OK_200_ConsentInformation", AccountWire.ConsentDetails.class),
                Map.entry("OK_200_ConsentStatus", AccountWire.ConsentStatus.class),
                Map.entry("OK_200_AccountList", AccountWire.Accounts.class),
                Map.entry("OK_200_AccountDetails", AccountWire.OneAccount.class),
                Map.entry("OK_200_Balances", AccountWire.Balances.class),
                Map.entry("OK_200_AccountsTransactions", AccountWire.Statement.class),
                Map.entry("OK_200_TransactionDetails", AccountWire.OneEntry.class));
        int count = 0;
        for (Map.Entry<String, JsonNode> response :
                document.at("/components/responses").properties()) {
            if (response.getKey().matches("\\w+_20\\d_(?!Card).*")) {
                for (JsonNode reference : response.getValue().at("/content/application~1json/examples")) {
                    JsonNode value = document.at(reference.get("$ref").asText().substring(1))
                            .get("value");
                    JsonNode example = value.isTextual() ? Json.read(value.asText(), JsonNode.class) : value;
                    JsonNode read = Json.read(
                            BerlinJson.write(BerlinJson.read(example.toString(), types.get(response.getKey()))),
                            JsonNode.class);
                    for (String field :
                            "paymentId basketId consentId resourceId transactionId transactionStatus consentStatus fundsAvailable transactionAmount balanceAmount scaRedirect iban"
                                    .split(" ", -1)) {
                        assertThat(values(read, field))
                                .as(reference + " " + field)
                                .containsExactlyInAnyOrderElementsOf(values(example, field));
                    }
                    count++;
                }
            }
        }
        assertThat(count).isGreaterThan(30);
    }

    /** As text where they are single, because one example has a boolean in quotes. */
    private static List<JsonNode> values(JsonNode message, String field) {
        return message.findValues(field).stream()
                .map(value -> value.isValueNode() ? new TextNode(value.asText()) : value)
                .toList();
    }
}
