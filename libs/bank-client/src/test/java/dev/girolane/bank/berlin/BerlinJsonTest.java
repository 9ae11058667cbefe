package dev.girolane.bank.berlin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.bank.Malformed;
import org.junit.jupiter.api.Test;

class BerlinJsonTest {
    @Test
    void aCallersRequestHasFewerTokensThanABanksAnswerMay() {
        String json = "{\"payments\":[" + "{},".repeat(50_000) + "{}]}";
        assertThatThrownBy(() -> BerlinJson.readRequest(json, PaymentWire.Initiation.class))
                .isInstanceOf(Malformed.class)
                .hasMessageContaining("100,000");
        assertThat(BerlinJson.read(json, PaymentWire.Initiation.class).payments())
                .hasSize(50_001);
    }
}
