package dev.girolane.testkit.released;

import static dev.girolane.testkit.released.Documents.in;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class ReleasedSchemaTest {
    enum Colour {
        RED
    }

    record Line(String name, @Nullable Colour colour) {}

    record Basket(long total, List<Line> lines, @Nullable String note) {}

    record RenamedPayer(@Nullable String name, @Nullable String accountNumber) {}

    record WiderCustomer(@Nullable String name, @Nullable String email, String phone) {}

    @Test
    void aComponentThatIsNewAndMayBeNullLosesNothing() {
        assertThat(Losses.inReading("{\"total\":5,\"lines\":[{\"name\":\"Tea\"}],\"gone\":null}", Basket.class))
                .isEmpty();
    }

    @Test
    void aFieldIsMissedAtAnyDepthAndWhateverItsValue() {
        assertThat(Losses.inReading("{\"sum\":0,\"lines\":[{\"title\":\"Tea\"}]}", Basket.class))
                .containsExactly("leaves Line.name null", "loses /lines/*/title", "loses /sum");
    }

    @Test
    void aConstantThatIsGoneIsNoticed() {
        assertThat(Losses.inReading("{\"name\":\"Tea\",\"colour\":\"green\"}", Line.class))
                .singleElement()
                .asString()
                .contains("cannot be read", "green");
    }

    @Test
    void changedRecordsAndGapsInATestAreFoundInTheReleasedData() throws Exception {
        ReleasedSchema schema = new ReleasedSchema("collections")
                .reads(
                        in("payment.payer", RenamedPayer.class),
                        in("payment.customer", WiderCustomer.class),
                        in("payment.attempts", Line[].class).where("false"))
                .neverFills("payment")
                .runs("sweep");

        assertThat(schema.faults())
                .contains(
                        "payment.payer loses /iban",
                        "payment.customer leaves WiderCustomer.phone null",
                        "payment.attempts has no Line[]",
                        "payment.details has no reader",
                        "outbox.payload has no reader",
                        "payment is said to stay empty, and is no empty table",
                        "no job of kind sweep is queued",
                        "jobs of kind send-outbound are not named");
    }
}
