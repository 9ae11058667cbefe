package dev.girolane.pis.connector.tink;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.bank.berlin.OrderReader;
import dev.girolane.bank.order.Credit;
import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.bank.order.Product;
import dev.girolane.bank.tink.TinkWire;
import dev.girolane.model.Mode;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import dev.girolane.pis.Fixtures;
import dev.girolane.pis.connector.BankStatus;
import java.time.LocalDate;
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
    void readsTheWholeListOfTransfers(String statuses, BankStatus.Code code) {
        List<TinkWire.Transfer> transfers = Stream.of(statuses.split(" "))
                .filter(status -> !status.isEmpty())
                .map(status -> new TinkWire.Transfer("1", status, null))
                .toList();
        assertThat(TinkOrders.reported(new TinkWire.RequestTransfers(transfers)).code())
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
                TinkOrders.write(PaymentOrder.single(null, credit), Fixtures.bank("tink", Mode.LIVE), Fixtures.TODAY);
        assertThat(request.recipient()).isEqualTo(new TinkWire.Recipient("60161331926819", "sort-code", null));
        assertThat(request.recipientName()).hasSizeLessThanOrEqualTo(30);
        assertThat(request.remittanceInformation().value())
                .startsWith(reference.value())
                .hasSizeLessThanOrEqualTo(18);
        assertThat(BerlinJson.write(request)).contains("\"amount\":1000.00,", "\"market\":\"GB\"", "FASTER_PAYMENTS");
    }

    @ParameterizedTest
    @CsvSource({"SEK,SE,,Rent", "DKK,DK,DANISH_DOMESTIC_CREDIT_TRANSFER,", "NOK,NO,NORWEGIAN_DOMESTIC_CREDIT_TRANSFER,"
    })
    void aDomesticPaymentNamesItsMarketAndScheme(String currency, String market, String scheme, String sourceMessage) {
        assertThat(written(order(currency, ",\"debtorAccountMessage\":\"Rent\"")))
                .extracting(TinkWire.Request::market, TinkWire.Request::paymentScheme, TinkWire.Request::sourceMessage)
                .containsExactly(market, scheme, sourceMessage);
    }

    @ParameterizedTest
    @CsvSource({"2027-02-28,", "2027-03-01,", "2027-03-05,2027-03-05", "2027-03-06,2027-03-08", "2027-03-07,2027-03-08"
    })
    void itsDayHasNotPassedAndIsNotAtAWeekend(LocalDate asked, LocalDate sent) {
        assertThat(written(order("SEK", "").on(asked)).executionDate()).isEqualTo(sent);
    }

    @ParameterizedTest
    @CsvSource({"2027-03-05,ACCP", "2027-03-08,ACSC"})
    void whatWasHandedToTheBankIsNotExecutedBeforeItsDay(LocalDate today, BankStatus.Code code) {
        TinkWire.RequestTransfers sent =
                new TinkWire.RequestTransfers(List.of(new TinkWire.Transfer("1", "SENT", null)));
        assertThat(TinkOrders.reported(sent, order("SEK", "").on(LocalDate.parse("2027-03-08")), today)
                        .code())
                .isEqualTo(code);
    }

    @ParameterizedTest
    @CsvSource({"FAILED,true", "CANCELLED,true", "SETTLED,false"})
    void aFailureIsNotFinalBecauseTheLinkStillWorks(String status, boolean provisional) {
        assertThat(TinkOrders.reported(new TinkWire.RequestTransfers(List.of(new TinkWire.Transfer("1", status, null))))
                        .provisional())
                .isEqualTo(provisional);
    }

    private static PaymentOrder order(String currency, String more) {
        return OrderReader.read("payments", Product.DOMESTIC, Fixtures.body(currency, more));
    }

    private static TinkWire.Request written(PaymentOrder order) {
        return TinkOrders.write(order, Fixtures.bank("tink", Mode.LIVE), Fixtures.TODAY);
    }
}
