package dev.girolane.pis;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.bank.BankCredentials;
import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Dialects;
import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.bank.berlin.PaymentWire;
import dev.girolane.model.Mode;
import dev.girolane.model.json.Json;
import dev.girolane.money.Bic;
import dev.girolane.servers.Home;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Assumptions;

/** What the tests of rules and wire formats share. */
public final class Fixtures {
    public static final LocalDate TODAY = LocalDate.parse("2027-03-01");

    private Fixtures() {}

    public static BankProfile bank(String profile, Mode mode) {
        return new BankProfile(
                new Bic("TESTDEFF"),
                "Test Bank",
                mode,
                "https://bank.example",
                Dialects.named(profile),
                BankCredentials.NONE,
                Duration.ofHours(6),
                false);
    }

    /** @param more fields, each after a comma; one that is given twice counts the second time */
    public static PaymentWire.Initiation body(String currency, String more) {
        return BerlinJson.read(
                """
                {"instructedAmount":{"currency":"%s","amount":"12.50"},"debtorAccount":{"iban":"SE4550000000058398257466"},"creditorName":"Bo Lind",
                 "creditorAccount":{"iban":"SE3550000000054910000003"}%s}""".formatted(currency, more)
                        .transform(json -> Json.read(json, JsonNode.class).toString()),
                PaymentWire.Initiation.class);
    }

    /** A third party's document, from the folder {@code shared} beside the checkout. The test is skipped without it. */
    public static String shared(String file) throws IOException {
        Path path = Home.FOLDER.resolveSibling("shared").resolve(file);
        if (!Files.exists(path)) {
            System.out.println("Skipped: this test needs " + path);
            Assumptions.abort("This test needs " + path);
        }
        return Files.readString(path);
    }

    /** Every JSON object that starts at the beginning of a line and is well formed. */
    public static List<JsonNode> objectsIn(String text) {
        List<JsonNode> found = new ArrayList<>();
        Matcher start = Pattern.compile("(?m)^\\{").matcher(text);
        for (int from = 0; start.find(from); ) {
            try (com.fasterxml.jackson.core.JsonParser parser =
                    Json.MAPPER.createParser(text.substring(start.start()).toCharArray())) {
                found.add(parser.readValueAsTree());
                from = start.start() + (int) parser.currentLocation().getCharOffset();
            } catch (IOException notJson) {
                from = start.end();
            }
        }
        return found;
    }
}
