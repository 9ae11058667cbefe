package dev.girolane.acceptance.banks;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Reply;
import java.util.UUID;

/** A caller of the PSD2 APIs, at one bank. */
record Psd2(Merchant merchant, Client client) {
    static final String BASE = "/psd2/paymentinitiation/v1";
    static final String RETURN = "https://tpp.example/back";

    static Psd2 at(String bank) {
        return at(Merchant.open(), bank);
    }

    static Psd2 at(Merchant merchant, String bank) {
        return new Psd2(merchant, merchant.api().with("X-BicFi", bank).with("TPP-Redirect-URI", RETURN));
    }

    Psd2 with(String header, String value) {
        return new Psd2(merchant, client.with(header, value));
    }

    /** Under a new request id. */
    Client call() {
        return client.with("X-Request-ID", UUID.randomUUID().toString());
    }

    BankAccount account(String currency, long balance) {
        return BankAccount.open(merchant.api(), currency, balance);
    }

    /** @param more fields, each after a comma */
    static String payment(BankAccount from, String to, String amount, String currency, String more) {
        return """
                {"instructedAmount":{"currency":"%s","amount":"%s"},"debtorAccount":{"iban":"%s"},"creditorName":"Bo Lind","creditorAccount":{"iban":"%s"}%s}""".formatted(currency, amount, from.iban(), to, more);
    }

    /** Answers its path. */
    String create(String product, String body) {
        return self(call().post(BASE + product, body).expect(201));
    }

    static String self(JsonNode created) {
        return created.at("/_links/self/href").asText();
    }

    static String id(String path) {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** Creates an authorisation and chooses the method. */
    Reply start(String path, String method) {
        return startAt(path + "/authorisations", method);
    }

    /** Cancels a payment at a bank that wants that signed, and starts the signing. */
    JsonNode startCancellation(String path) {
        return startAt(
                        call().send("DELETE", path, null)
                                .expect(202)
                                .at("/_links/startAuthorisation/href")
                                .asText(),
                        "mbid")
                .expect(200);
    }

    private Reply startAt(String authorisations, String method) {
        String id = call().send("POST", authorisations, null)
                .expect(201)
                .get("authorisationId")
                .asText();
        return call().send("PUT", authorisations + "/" + id, "{\"authenticationMethodId\":\"" + method + "\"}");
    }

    /** In the app or on the page, whichever the bank has. Answers the authorisation's path. */
    String sign(String path) {
        return sign(start(path, "mbid").expect(200));
    }

    String sign(JsonNode started) {
        if (started.has("challengeData")) {
            merchant.api()
                    .post(
                            "/v1/sandbox/approvals",
                            "{\"token\":\"%s\",\"outcome\":\"approve\"}"
                                    .formatted(
                                            started.at("/challengeData/data/0").asText()))
                    .expect(200);
        } else {
            assertThat(Holder.APPROVING.visit(
                            started.at("/_links/scaRedirect/href").asText()))
                    .hasToString(RETURN);
        }
        return started.at("/_links/scaStatus/href").asText();
    }

    JsonNode read(String path) {
        return call().get(path).expect(200);
    }

    String status(String path) {
        return read(path + "/status").get("transactionStatus").asText();
    }

    static String code(Reply reply, int status) {
        return reply.expect(status).at("/tppMessages/0/code").asText();
    }
}
