package dev.girolane.bank.berlin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.bank.order.Credit;
import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.bank.order.Product;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SwissWireTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "creditorAccount":{"bban":"123456789"},"creditorAgent":"CHASUS33"|"creditorAccount":{"otherAccountIdentification":"123456789"},"creditorName":"Bo Lind","creditorAgent":{"bic":"CHASUS33"}
            "creditorAccount":{"iban":"CH4431999123000889012"},"remittanceInformationStructured":{"reference":"210000000003139471430009017"}|"SCORorQRRorIPI":"QRR"
            """)
    void aPaymentIsWrittenInTheEditionsOwnFieldsWithNothingLost(String given, String written) {
        PaymentOrder order = OrderReader.read(
                "payments", Product.INTERNATIONAL, Bodies.body("CHF", ",\"endToEndIdentification\":\"7\"," + given));

        String sent = OrderWriter.body(order, Bodies.bank("swiss"), Bodies.TODAY);

        assertThat(sent).contains(written, "\"requestedExecutionDate\":\"" + Bodies.TODAY);
        Credit read = OrderReader.read(
                        "payments",
                        Product.INTERNATIONAL,
                        BerlinJson.read(sent, SwissWire.Payment.class).standard())
                .first();
        assertThat(read).isEqualTo(order.first());
    }

    @ParameterizedTest
    @ValueSource(strings = {"%s", "{\"transactionDetails\":%s}"})
    void oneTransactionIsReadInEitherForm(String form) {
        AccountWire.Entry entry = AccountWire.entry("{\"transactionsDetails\":" + form.formatted("""
                {"transactionAmount":{"currency":"CHF","amount":"-4.50"},"creditorAccount":{"otherAccountIdentification":"77"}}""") + "}")
                .transactionsDetails();

        assertThat(entry.transactionAmount().toMoney().minorUnits()).isEqualTo(-450);
        assertThat(entry.creditorAccount().bban()).isEqualTo("77");
    }

    @Test
    void aSepaPaymentNamesTheDebtorsBankTheChargesAndTheServiceLevel() {
        PaymentOrder order = OrderReader.read("payments", Product.SEPA, Bodies.body("EUR", ""));
        assertThat(OrderWriter.body(order, Bodies.bank("swiss"), Bodies.TODAY))
                .contains(
                        "\"debtorAgent\":{\"bic\":\"TESTDEFF\"}",
                        "\"chargeBearer\":\"SLEV\"",
                        "\"serviceLevel\":\"SEPA\"");
    }
}
