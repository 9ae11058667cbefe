package dev.girolane.bank.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.bank.BankCredentials;
import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.BankUnavailable;
import dev.girolane.bank.Dialects;
import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.bank.berlin.PaymentWire;
import dev.girolane.model.Mode;
import dev.girolane.money.Bic;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BankReplyTest {
    private static final BankProfile BANK = new BankProfile(
            new Bic("TESTDEFF"),
            "Test Bank",
            Mode.LIVE,
            "https://bank.example",
            Dialects.named("plain"),
            BankCredentials.NONE,
            Duration.ofHours(6),
            false);

    @Test
    void aRefusalKeepsTheBanksTextOutOfItsMessage() {
        BankHttp.Reply reply = new BankHttp.Reply(400, "Bo Lind is unknown");

        assertThatThrownBy(() -> reply.requireSuccess(BANK, body -> new BankHttp.Reason("FORMAT_ERROR", body)))
                .hasMessage("TESTDEFF answered 400 FORMAT_ERROR")
                .isInstanceOfSatisfying(
                        BankRefusal.class, refusal -> assertThat(refusal.text()).isEqualTo("Bo Lind is unknown"));
    }

    @ParameterizedTest
    @CsvSource({"400,true", "404,true", "409,true", "401,false", "408,false", "429,false"})
    void aRefusalThatCannotBeReadIsJudgedByItsStatus(int status, boolean ofRequest) {
        BankHttp.Reply reply = new BankHttp.Reply(status, "<html>");

        assertThatThrownBy(() -> reply.requireSuccess(BANK, body -> BerlinJson.read(body, BankHttp.Reason.class)))
                .isInstanceOf(BankRefusal.class)
                .matches(failure -> BankRefusal.isOfRequest(failure) == ofRequest);
    }

    @Test
    void aSuccessThatCannotBeReadLeavesTheOutcomeUnknown() {
        BankHttp.Reply reply = new BankHttp.Reply(201, "<html>Bo Lind");

        assertThatThrownBy(() -> reply.read(BANK, body -> BerlinJson.read(body, PaymentWire.Initiated.class)))
                .isInstanceOf(BankUnavailable.class)
                .hasMessageNotContaining("Bo Lind");
    }
}
