package dev.girolane.bank.berlin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.bank.Dialects;
import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.bank.order.Product;
import dev.girolane.bank.order.Recurrence;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class OrderWriterTest {
    @ParameterizedTest
    @EnumSource(value = Recurrence.Type.class, mode = EnumSource.Mode.EXCLUDE, names = "EVERY_MINUTE_SANDBOX_ONLY")
    void everyRecurrenceTypeSurvivesTheStandardsOwnFields(Recurrence.Type type) {
        PaymentOrder order = OrderReader.read(
                "periodic-payments",
                Product.DOMESTIC,
                Bodies.body("SEK", ",\"startDate\":\"2027-03-31\",\"count\":3,\"recurrenceType\":\"" + type + "\""));
        PaymentWire.Initiation wire = OrderWriter.write(order, Dialects.named("plain"), Bodies.TODAY);
        assertThat(wire.recurrenceType()).isNull();
        assertThat(OrderReader.read("periodic-payments", Product.DOMESTIC, wire).recurrence())
                .isEqualTo(new Recurrence(
                        type, Recurrence.ENDLESS, order.recurrence().nominalDay(order.date(), 2)));
    }

    @Test
    void aSeriesKeepsEveryFieldOfItsPayment() {
        String more = """
                ,"startDate":"2027-03-31","frequency":"Monthly","endToEndIdentification":"7","creditorAgent":"ESSESESS",
                "debtorAccountMessage":"Mine","remittanceInformationUnstructured":"Rent","creditorAddress":{"country":"SE"}""";
        PaymentOrder order = OrderReader.read("periodic-payments", Product.DOMESTIC, Bodies.body("SEK", more));

        PaymentWire.Initiation wire = OrderWriter.write(order, Dialects.named("sandbox"), Bodies.TODAY);
        assertThat(OrderReader.read("periodic-payments", Product.DOMESTIC, wire))
                .isEqualTo(order);
        assertThat(OrderWriter.body(order, Bodies.bank("plain"), Bodies.TODAY))
                .as("a standard bank is sent only the standard's fields")
                .contains("Rent")
                .doesNotContain("Mine", "recurrenceType", "9999");
    }

    @ParameterizedTest
    @CsvSource({
        "Monthly,2027-03-10,15,2027-03-15,2027-04-15",
        "Monthly,2027-03-20,5,2027-04-05,2027-05-05",
        "Monthly,2027-02-01,30,2027-02-28,2027-03-30",
        "Quarterly,2027-03-20,05,2027-04-05,2027-07-05",
        "Weekly,2027-03-03,1,2027-03-08,2027-03-15"
    })
    void aSeriesRunsOnItsDayOfExecution(String frequency, String start, String day, LocalDate first, LocalDate second) {
        PaymentOrder order = OrderReader.read(
                "periodic-payments",
                Product.DOMESTIC,
                Bodies.body(
                        "SEK",
                        ",\"startDate\":\"%s\",\"frequency\":\"%s\",\"dayOfExecution\":\"%s\""
                                .formatted(start, frequency, day)));
        assertThat(order.date()).isEqualTo(first);
        assertThat(order.recurrence().nominalDay(first, 1)).isEqualTo(second);
        assertThat(OrderReader.read(
                        "periodic-payments",
                        Product.DOMESTIC,
                        OrderWriter.write(order, Dialects.named("plain"), Bodies.TODAY)))
                .isEqualTo(order);
    }
}
