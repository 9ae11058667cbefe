package dev.girolane.acceptance.banks;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.girolane.acceptance.harness.BankTap;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.OpenApiSpec;
import dev.girolane.acceptance.harness.Shared;
import dev.girolane.model.json.Json;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds what the Berlin Group connector and the sandbox bank say to each other against the OpenAPI document of those who own the protocol. */
class ConformanceIT {
    private static final String BERLIN = "specs/berlin-group/psd2-api-1.3.11-2021-10-01v1.json";
    private static final String SEPA = "/payments/sepa-credit-transfers";

    private final Merchant merchant = Merchant.open();
    private final BankAccount from = BankAccount.open(merchant.api(), "EUR", 10_000);
    private final String payment = Psd2.payment(
            from, "DE89370400440532013000", "1.00", "EUR", ",\"remittanceInformationUnstructured\":\"Rent\"");

    @BeforeEach
    void needsTheTap() {
        Tapped.require();
    }

    @ParameterizedTest
    @CsvSource({
        "SANDDEFF,/psd2," + BERLIN,
        "SANDSESS,/bankid," + BERLIN,
        "SANDLT22,/neofinance/api," + BERLIN,
        "SANDNOKK,/open-payments/psd2,specs/openpayments/openpayments-NextGenPSD2-1.3.3.json"
    })
    void berlinGroupTraffic(String bank, String base, String file) throws IOException {
        OpenApiSpec spec = new OpenApiSpec(usable(Shared.read(file)));
        Psd2 api = Psd2.at(merchant, bank).with("PSU-IP-Address", "203.0.113.7");
        String paid = api.create(SEPA, payment);
        api.read(api.sign(paid));
        assertThat(api.status(paid)).isEqualTo("ACSC");
        api.call().send("DELETE", api.create(SEPA, payment), null);
        if (bank.equals("SANDDEFF")) {
            String basket =
                    api.create("/signing-baskets", "{\"paymentIds\":[\"" + Psd2.id(api.create(SEPA, payment)) + "\"]}");
            api.read(api.sign(basket));
            api.status(basket);
        }

        String consent = Psd2.self(api.call()
                .post("/psd2/consent/v1/consents", """
                {"access":{"balances":[{"iban":"%1$s"}],"transactions":[{"iban":"%1$s"}]},"recurringIndicator":true,"validUntil":"9999-12-31","frequencyPerDay":4}""".formatted(from.iban()))
                .expect(201));
        api.read(api.sign(consent));
        Psd2 reader = api.with("Consent-ID", Psd2.id(consent));
        String account = "/psd2/accountinformation/v1/accounts/"
                + reader.read("/psd2/accountinformation/v1/accounts")
                        .at("/accounts/0/resourceId")
                        .asText();
        Stream.of("", "/balances", "/transactions?bookingStatus=both", "/transactions/1")
                .forEach(part -> reader.read(account + part));

        // NeoFinance's list of accounts is its own addition to the standard.
        List<BankTap.Exchange> exchanges = Tapped.under(base, merchant).stream()
                .filter(exchange -> !exchange.uri().getPath().endsWith("/list/accounts"))
                .toList();
        assertThat(exchanges).hasSizeGreaterThan(8);
        assertThat(exchanges.stream()
                        .flatMap(exchange -> spec.faults(exchange, base).stream())
                        .distinct())
                .isEmpty();
    }

    /**
     * The documents say "exactly one of" about alternatives that overlap, so it is read as "any of". Their alternative for
     * an empty body admits anything, so it is held to an empty one. Open Payments' file also has a challenge's data as text,
     * where their newer guide and the standard have a list.
     */
    static String usable(String document) {
        ObjectNode spec = Json.read(document.replace("\"oneOf\"", "\"anyOf\""), ObjectNode.class);
        spec.findValues("anyOf").stream()
                .flatMap(JsonNode::valueStream)
                .filter(JsonNode::isEmpty)
                .forEach(empty -> ((ObjectNode) empty).put("maxProperties", 0));
        spec.withObject("/components/schemas/challengeData/properties")
                .putObject("data")
                .put("type", "array")
                .putObject("items")
                .put("type", "string");
        return spec.toString();
    }
}
