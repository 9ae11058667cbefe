package dev.girolane.model.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.model.Mode;
import dev.girolane.money.Iban;
import java.math.BigDecimal;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
    record Sample(long amountDue, Mode mode, Iban iban, Instant at, BigDecimal rate) {}

    private static final String TEXT = """
            {"amount_due":9007199254740993,"mode":"live","iban":"DE89370400440532013000","at":"2027-03-01T12:00:00Z","rate":4.850}""";

    @Test
    void aRecordIsWrittenAsItWasReadWithNoDigitLost() {
        assertThat(Json.write(Json.read(TEXT, Sample.class))).isEqualTo(TEXT);
    }

    @Test
    void aFieldFromANewerVersionIsPassedOver() {
        assertThat(Json.read(TEXT.replace("{", "{\"added\":1,"), Sample.class))
                .isEqualTo(Json.read(TEXT, Sample.class));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{\"amount_due\":1.5}", "{\"iban\":\"DE00370400440532013000\"}", "{\"mode\":\"test\"}"})
    void aWrongValueIsNeverGuessed(String text) {
        assertThatThrownBy(() -> Json.read(text, Sample.class)).hasMessage("cannot read a Sample");
    }
}
