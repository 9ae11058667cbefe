package dev.girolane.bank.berlin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.bank.Dialects;
import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.bank.order.Product;
import dev.girolane.bank.order.Recurrence;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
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

        PaymentWire.Initiation wire = OrderWriter.write(order, Dialects.named("plain"), Bodies.TODAY);

        assertThat(OrderReader.read("periodic-payments", Product.DOMESTIC, wire))
                .isEqualTo(order);
    }
}
