package dev.girolane.bank.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.bank.BankAdvice;
import dev.girolane.bank.BankCredentials;
import dev.girolane.bank.BankProfile;
import dev.girolane.bank.BankRefusal;
import dev.girolane.bank.BankUnavailable;
import dev.girolane.bank.Dialects;
import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.bank.berlin.PaymentWire;
import dev.girolane.model.Mode;
import dev.girolane.money.Bic;
import io.vertx.core.buffer.Buffer;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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
        BankReply reply = reply(400, "{\"tppMessages\":[{\"code\":\"FORMAT_ERROR\",\"text\":\"Bo Lind is unknown\"}]}");

        assertThatThrownBy(() -> reply.requireSuccess(BANK))
                .hasMessage("TESTDEFF answered 400 FORMAT_ERROR")
                .isInstanceOfSatisfying(
                        BankRefusal.class, refusal -> assertThat(refusal.text()).isEqualTo("Bo Lind is unknown"));
    }

    @ParameterizedTest
    @CsvSource({"400,true", "404,true", "409,true", "401,false", "408,false", "429,false"})
    void aRefusalThatCannotBeReadIsJudgedByItsStatus(int status, boolean ofRequest) {
        BankReply reply = reply(status, "<html>");

        assertThatThrownBy(() -> reply.requireSuccess(BANK))
                .isInstanceOf(BankRefusal.class)
                .matches(failure -> BankRefusal.isOfRequest(failure) == ofRequest);
    }

    @Test
    void aSuccessThatCannotBeReadLeavesTheOutcomeUnknown() {
        BankReply reply = reply(201, "<html>Bo Lind");

        assertThatThrownBy(() -> reply.read(BANK, body -> BerlinJson.read(body, PaymentWire.Initiated.class)))
                .isInstanceOf(BankUnavailable.class)
                .hasMessageNotContaining("Bo Lind");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'tppMessages':[{'category':'WARNING','code':'W','text':'w'},{'category':'ERROR','code':'C','text':'Why'}]}",
                "{'type':'about:blank','title':'Bad request','code':'C','detail':'Why'}",
                "{'error':'C','error_description':'Why'}",
                "{'error':{'failures':[{'code':'C','description':'Why'}]}}",
                "{'errorCode':'C','errorMessage':'Why'}",
                "{'error_code':'C','error_message':'Why'}"
            })
    void theCodeAndTheExplanationAreFoundInEveryForm(String body) {
        assertThat(reply(400, body.replace('\'', '"')).refusal(BANK))
                .extracting(BankRefusal::code, BankRefusal::text)
                .containsExactly("C", "Why");
    }

    @Test
    void anExplanationIsOneLineOfLimitedLength() {
        assertThat(reply(400, "{\"detail\":\"a\\r\\nb" + "c".repeat(600) + "\"}")
                        .refusal(BANK)
                        .text())
                .startsWith("a bc")
                .hasSize(500);
    }

    @ParameterizedTest
    @CsvSource({
        "401,SIGNATURE_MISSING,'',overrides.signing",
        "400,FORMAT_ERROR,Please provide the PSU-ID,overrides.psu_id_required",
        "400,FORMAT_ERROR,PSU-ID-Type is missing,overrides.psu_id_type",
        "406,REQUESTED_FORMATS_INVALID,'',overrides.transactions_format",
        "400,FORMAT_ERROR,remittanceInformationStructured must be a string,overrides.reference_as_text",
        "401,'','',credentials",
        "400,FORMAT_ERROR,The IBAN is closed,"
    })
    void theAdviceNamesTheSettingThatMendsARefusal(int status, String code, String text, @Nullable String setting) {
        BankAdvice advice = BankAdvice.about(new BankRefusal(BANK, status, code, text));
        assertThat(advice.setting()).isEqualTo(setting);
        assertThat(advice.detail()).contains("TESTDEFF answered " + status, text);
    }

    @ParameterizedTest
    @CsvSource({
        "PKIX path building failed,an authority that is not trusted,trusted_certificate",
        "No subject alternative DNS name matching bank.example found,for another host name,url",
        "Received fatal alert: bad_certificate,wants a client certificate,tls_certificate",
        "not an SSL/TLS record: 48545450,does not speak TLS,url"
    })
    void aTlsFailureIsPutInPlainWords(String message, String words, String setting) {
        BankAdvice advice = BankAdvice.about(NetworkFailures.explain(
                BANK, new IllegalStateException(new javax.net.ssl.SSLHandshakeException(message))));
        assertThat(advice.detail()).contains(words).doesNotContain(message);
        assertThat(advice.setting()).isEqualTo(setting);
    }

    private static BankReply reply(int status, String body) {
        return new BankReply(status, Buffer.buffer(body), Duration.ZERO);
    }
}
