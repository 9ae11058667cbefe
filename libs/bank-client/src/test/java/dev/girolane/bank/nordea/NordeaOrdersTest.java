package dev.girolane.bank.nordea;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.bank.berlin.Bodies;
import dev.girolane.bank.berlin.OrderReader;
import dev.girolane.bank.order.Product;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NordeaOrdersTest {
    @ParameterizedTest
    @CsvSource({
        "EUR,RF18539007547034,70,67",
        "NOK,RF18539007547034,30,67",
        "DKK,RF18539007547034,70,40",
        "SEK,RF18539007547034,35,16",
        "SEK,another,35,67"
    })
    void textsAreCutToTheCountrysLengthsButNoReferenceIs(String currency, String endToEndId, int name, int message) {
        String fields =
                ",\"creditorName\":\"%s\",\"debtorAccountMessage\":\"%s\",\"endToEndIdentification\":\"%s\",\"remittanceInformationUnstructured\":\"RF18539007547034 %s\""
                        .formatted("n".repeat(70), "d".repeat(30), endToEndId, "m".repeat(50));

        NordeaWire.Payment sent =
                NordeaOrders.write(OrderReader.read("payments", Product.DOMESTIC, Bodies.body(currency, fields)), "1");

        assertThat(sent.creditor().name()).hasSize(name);
        assertThat(sent.creditor().message()).startsWith("RF18539007547034").hasSize(message);
        assertThat(sent.debtor().message()).hasSize(20);
    }
}
