package dev.girolane.acceptance.banks;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Reply;
import dev.girolane.acceptance.harness.Shared;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sends the guide's own curl commands. Only hosts, credentials, ids and account numbers are replaced. */
class OpenPaymentsGuideIT {
    private static final Pattern CURL =
            Pattern.compile("(?s)curl -X (\\w+) \"(?:https://[^/]+)?([^\"]+)\"(.*?)\\nbash");
    private static final String PAYMENT = "fa1569fa-6cbd-43fb-98a2-7151ba2da365";
    private static final String AUTHORISATION = "6bdef9d1-c2af-43b1-b89a-d1efe2a00a90";

    private final Merchant merchant = Merchant.open();
    private final OAuthApp app = OAuthApp.of(merchant);
    private final BankAccount from = BankAccount.open(merchant.api(), "SEK", 1_000_000);
    private final BankAccount to = BankAccount.open(merchant.api(), "SEK", 0);
    private final BankAccount abroad = BankAccount.open(merchant.api(), "EUR", 0);
    private final Map<String, String> ours = new HashMap<>();
    private List<MatchResult> commands;

    @BeforeEach
    void readTheGuide() throws IOException {
        commands = CURL.matcher(Shared.read("reference/openpayments-pis.txt"))
                .results()
                .toList();
        assertThat(commands).hasSize(15);
        ours.putAll(Map.of(
                "eyJhbGciOiJSUzI1NiIsInR5cCIgOiAiSldUIn0...",
                app.token(),
                "SE123456789000532811",
                from.iban(),
                "SE40100100103307118608",
                from.iban(),
                "SE123456789000222333",
                to.iban(),
                "NL02100100109307118603",
                abroad.iban(),
                "123-4567",
                "123-4566",
                "555510ad-da62-4e6d-80b8-e18967eabf0b",
                app.id(),
                "joiaHR0cHM6Ly9hdXRoLm9wZW5iYW5raW5ncGxhdGZvcm0uY29tIiwiYXVkIjpb",
                app.secret()));
    }

    @Test
    void aDomesticPaymentByBankId() {
        ours.put(PAYMENT, run(0).expect(201).get("paymentId").asText());
        ours.put(AUTHORISATION, run(1).expect(201).get("authorisationId").asText());
        Reply started = run(2);
        assertThat(started.header("aspsp-sca-approach")).isEqualTo("DECOUPLED");
        assertThat(started.expect(200).at("/challengeData/data/0").asText()).startsWith("bankid.");
        Platform.eventually().until(() -> run(4).expect(200).get("scaStatus").asText(), "finalised"::equals);
        assertThat(run(5).expect(200).toString()).isEqualTo("{\"transactionStatus\":\"ACSC\"}");
        assertThat(to.balance()).isEqualTo(123_050);
    }

    @Test
    void aDomesticPaymentByRedirect() {
        ours.put("TPP-Redirect-Preferred: false", "TPP-Redirect-Preferred: true");
        ours.put(PAYMENT, run(0).expect(201).get("paymentId").asText());
        ours.put(AUTHORISATION, run(1).expect(201).get("authorisationId").asText());
        Reply started = run(2);
        assertThat(started.header("aspsp-sca-approach")).isEqualTo("REDIRECT");
        ours.put("SplxlOBeZQQYbYS6WxSbIA", app.code(started.expect(200)));
        assertThat(run(3).expect(200).get("token_type").asText()).isEqualTo("Bearer");
        assertThat(run(4).expect(200).get("scaStatus").asText()).isEqualTo("finalised");
        assertThat(to.balance()).isEqualTo(123_050);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aGiroAndAnInternationalPaymentInOneBasket(boolean redirect) {
        ours.put("TPP-Redirect-Preferred: false", "TPP-Redirect-Preferred: " + redirect);
        ours.put(
                "880b6a91-23a8-45f2-96bf-2b98c5fc5cc3",
                run(6).expect(201).get("paymentId").asText());
        ours.put(
                "86099c72-fd80-477a-acbe-418888d8f054",
                run(7).expect(201).get("fxQuoteId").asText());
        ours.put(
                "b0f84f58-addb-442c-8e13-d1f205a1f4ee",
                run(8).expect(201).get("paymentId").asText());
        String basket = run(9).expect(201).get("basketId").asText();
        ours.putAll(Map.of("c9669516-a08f-448a-9fa4-d3db36456059", basket, PAYMENT, basket));
        String authorisation = run(10).expect(201).get("authorisationId").asText();
        ours.putAll(Map.of("a2db692d-84a7-4d2e-bc59-0c420f876cf2", authorisation, AUTHORISATION, authorisation));
        JsonNode started = run(11).expect(200);
        if (redirect) {
            ours.put("SplxlOBeZQQYbYS6WxSbIA", app.code(started));
            run(12).expect(200);
        }
        Platform.eventually().until(() -> run(13).expect(200).get("scaStatus").asText(), "finalised"::equals);
        // The last command repeats the URL of the one before by mistake; its heading gives this one.
        ours.put("/authorisations/a2db692d-84a7-4d2e-bc59-0c420f876cf2", "/status");
        ours.remove("a2db692d-84a7-4d2e-bc59-0c420f876cf2");
        Platform.eventually()
                .until(() -> run(14).expect(200).get("transactionStatus").asText(), "ACSC"::equals);
        assertThat(from.balance()).isEqualTo(1_000_000 - 13_000 - 13_065);
        assertThat(abroad.balance()).isEqualTo(1_182);
    }

    private Reply run(int number) {
        MatchResult command = commands.get(number);
        String rest = replaced(command.group(3));
        Client client = Client.anonymous();
        for (MatchResult header : Pattern.compile("-H \"([^:]+): ([^\"]*)\"")
                .matcher(rest)
                .results()
                .toList()) {
            client = client.with(header.group(1), header.group(2));
        }
        String body = Pattern.compile("(?s)-d (?:'(.*?)'|\"(.*?)\")")
                .matcher(rest)
                .results()
                .map(part -> requireNonNullElse(part.group(1), part.group(2)))
                .collect(Collectors.joining("&"));
        return client.send(command.group(1), replaced(command.group(2)), body.isEmpty() ? null : body);
    }

    private String replaced(String text) {
        return ours.entrySet().stream()
                .reduce(text, (so, far) -> so.replace(far.getKey(), far.getValue()), (one, other) -> other);
    }
}
