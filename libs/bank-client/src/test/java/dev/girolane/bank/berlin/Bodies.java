package dev.girolane.bank.berlin;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.bank.BankCredentials;
import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Dialects;
import dev.girolane.model.Mode;
import dev.girolane.model.json.Json;
import dev.girolane.money.Bic;
import java.time.Duration;
import java.time.LocalDate;

/** Payment bodies for tests. */
public final class Bodies {
    public static final LocalDate TODAY = LocalDate.parse("2027-03-01");

    private Bodies() {}

    /** @param more fields, each after a comma; one that is given twice counts the second time */
    public static PaymentWire.Initiation body(String currency, String more) {
        return BerlinJson.read(
                """
                {"instructedAmount":{"currency":"%s","amount":"12.50"},"debtorAccount":{"iban":"SE4550000000058398257466"},"creditorName":"Bo Lind",
                 "creditorAccount":{"iban":"SE3550000000054910000003"}%s}""".formatted(currency, more)
                        .transform(json -> Json.read(json, JsonNode.class).toString()),
                PaymentWire.Initiation.class);
    }

    static BankProfile bank(String profile) {
        return new BankProfile(
                new Bic("TESTDEFF"),
                "Test Bank",
                Mode.LIVE,
                "https://bank.example",
                Dialects.named(profile),
                BankCredentials.NONE,
                Duration.ofHours(6),
                false);
    }
}
