package dev.girolane.pis.connector.tink;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.bank.order.Credit;
import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.bank.tink.TinkWire;
import dev.girolane.events.Mode;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import dev.girolane.pis.Fixtures;
import dev.girolane.pis.connector.BankWord;
import java.util.Currency;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TinkOrdersTest {
    @ParameterizedTest
    @CsvSource({
        "'',RCVD",
        "AWAITING_CREDENTIALS,RCVD",
        "CANCELLED CREATED,RCVD",
        "CANCELLED SENT,ACSC",
        "SETTLED_PAYEE,ACSC",
        "CANCELLED,CANC",
        "CANCELLED FAILED,RJCT",
        "CANCELLED NEW_ONE,"
    })
    void readsTheWholeListOfTransfers(String statuses, BankWord.Code code) {
        List<TinkWire.Transfer> transfers = Stream.of(statuses.split(" "))
                .filter(status -> !status.isEmpty())
                .map(status -> new TinkWire.Transfer("1", status, null))
                .toList();
        assertThat(TinkOrders.word(new TinkWire.RequestTransfers(transfers)).code())
                .isEqualTo(code);
    }

    @Test
    void aBritishPaymentGoesBySortCodeAndKeepsOurReference() {
        CreditorReference reference = CreditorReference.random(new Random(5));
        Credit credit = Credit.referenced(
                new Money(100_000, Currency.getInstance("GBP")),
                new Iban("GB29NWBK60161331926819"),
                "A name that is far longer than Tink takes",
                reference,
                "Harbour Coffee");
        TinkWire.Request request =
                TinkOrders.write(PaymentOrder.single(null, credit), Fixtures.bank("tink", Mode.LIVE));
        assertThat(request.recipient()).isEqualTo(new TinkWire.Recipient("60161331926819", "sort-code"));
        assertThat(request.recipientName()).hasSizeLessThanOrEqualTo(30);
        assertThat(request.remittanceInformation().value())
                .startsWith(reference.value())
                .hasSizeLessThanOrEqualTo(18);
        assertThat(BerlinJson.write(request)).contains("\"amount\":1000.00,", "\"market\":\"GB\"", "FASTER_PAYMENTS");
    }
}
