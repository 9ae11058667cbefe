package dev.girolane.acceptance.banks;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.model.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Connects this platform's own sandbox bank a second time, as an operator would connect a real one. */
class ConnectionIT {
    private static final String CONNECTIONS = "/v1/bank-connections";
    private final Client operator = Platform.operator();

    @Test
    void aBankWithCertificatesServesPaymentsAndAccountsOnceTheyAreLoaded() throws IOException {
        String path = connect(
                "TESTCHZZ", "swiss", "https://127.0.0.1:" + Platform.setting("port.sandbox-bank-tls") + "/swiss");
        try {
            assertThat(test(path).get("detail").asText()).contains("tls_certificate", "signing_key");
            load(path, Platform.setting("secret.bank-token"));
            assertThat(test(path).get("ok").asBoolean()).isTrue();

            Psd2 api = Psd2.at("TESTCHZZ");
            BankAccount from = api.account("CHF", 700);
            assertThat(api.read("/psd2/aspspinformation/v1/aspsps?isoCountryCodes=CH")
                            .findValuesAsText("bicFi"))
                    .containsExactlyInAnyOrder("TESTCHZZ", "SANDCHZZ");
            api.sign(api.create("/payments/domestic", Psd2.payment(from, "CH9300762011623852957", "7", "CHF", "")));
            assertThat(from.balance()).isZero();
            String consent =
                    "{\"access\":{\"allPsd2\":\"allAccounts\"},\"recurringIndicator\":true,\"validUntil\":\"9999-12-31\",\"frequencyPerDay\":9}";
            // Until ais-gateway hears of it, the BIC leads to the plain face, which allows more reads.
            Platform.eventually()
                    .until(() -> api.read(Psd2.self(api.call()
                                            .post("/psd2/consent/v1/consents", consent)
                                            .expect(201)))
                                    .get("frequencyPerDay")
                                    .asInt()
                            == 4);

            operator.send("PATCH", path, "{\"overrides\":{\"mutual_tls\":false}}")
                    .expect(200);
            assertThat(test(path).get("detail").asText()).contains("CERTIFICATE_MISSING");
            operator.send("PATCH", path, "{\"overrides\":{\"signing\":false,\"mutual_tls\":null}}")
                    .expect(200);
            assertThat(test(path).get("detail").asText()).contains("SIGNATURE_MISSING");
        } finally {
            operator.send("DELETE", path, null);
        }
    }

    @ParameterizedTest
    @CsvSource({"TESTFIHH,nordea,/nordea", "TESTGB2L,tink,/tink", "TESTSESS,open-payments,/open-payments"})
    void theTestTellsRightCredentialsFromWrong(String bic, String profile, String face) throws IOException {
        String path = connect(bic, profile, "http://127.0.0.1:" + Platform.setting("port.sandbox-bank") + face);
        try {
            load(path, "wrong");
            assertThat(test(path).get("ok").asBoolean()).isFalse();
            load(path, Platform.setting("secret.bank-token"));
            JsonNode outcome = test(path);
            assertThat(outcome.get("ok").asBoolean()).as(outcome.toString()).isTrue();
        } finally {
            operator.send("DELETE", path, null);
        }
    }

    private String connect(String bic, String profile, String url) {
        return CONNECTIONS + "/"
                + operator.post(
                                CONNECTIONS,
                                Json.write(Map.of("bic", bic, "name", "Test Bank", "profile", profile, "url", url)))
                        .expect(201)
                        .get("id")
                        .asText();
    }

    private void load(String path, String secret) throws IOException {
        String certificate = file("sandbox-certificate.pem");
        String key = file("sandbox-key.pem");
        operator.send(
                        "PUT",
                        path + "/credentials",
                        Json.write(Map.of(
                                "token",
                                secret,
                                "client_id",
                                "girolane",
                                "client_secret",
                                secret,
                                "tls_certificate",
                                certificate,
                                "tls_key",
                                key,
                                "signing_certificate",
                                certificate,
                                "signing_key",
                                key,
                                "trusted_certificate",
                                certificate)))
                .expect(200);
    }

    private JsonNode test(String path) {
        return operator.send("POST", path + "/test", null).expect(200);
    }

    private static String file(String name) throws IOException {
        return Files.readString(Platform.LAUNCHER.data().resolve(name));
    }

    @Test
    void aPayeeCheckAtALiveBankVerifiesAPayoutAccount() {
        Client live = Platform.liveOperator();
        Merchant merchant = Merchant.open();
        String accounts = "/v1/accounts/" + merchant.id() + "/payout-accounts";
        String iban = BankAccount.open(merchant.api(), "Harbour Coffee Ltd", "EUR", 0, 1)
                .iban();
        Function<String, String> check = holder -> {
            String id = live.post(accounts, Json.write(Map.of("currency", "EUR", "iban", iban, "holder", holder)))
                    .expect(201)
                    .get("id")
                    .asText();
            return live.post(
                                    "/v1/payee-verifications/payout-accounts",
                                    Json.write(Map.of("account_id", merchant.id(), "payout_account_id", id)))
                            .expect(200)
                            .get("result")
                            .asText()
                    + " " + live.get(accounts).expect(200).at("/data/0/status").asText();
        };
        assertThat(check.apply("Harbour Coffee")).isEqualTo("not_possible unverified");

        String path = CONNECTIONS + "/"
                + live.post(CONNECTIONS, """
         {"bic":"TESTDEFF","name":"Test Bank","profile":"plain","url":"http://127.0.0.1:%s/psd2",
          "overrides":{"mutual_tls":false,"features":["payee_checks"]},"credentials":{"token":"%s"}}""".formatted(
                                        Platform.setting("port.sandbox-bank"), Platform.setting("secret.bank-token")))
                        .expect(201)
                        .get("id")
                        .asText();
        try {
            assertThat(check.apply("Harbor Coffee")).isEqualTo("close_match unverified");
            assertThat(check.apply("Harbour Coffee")).isEqualTo("match verified");
        } finally {
            live.send("DELETE", path, null);
        }
    }
}
