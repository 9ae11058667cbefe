package dev.girolane.acceptance.compat;

import static dev.girolane.acceptance.compat.Fixtures.body;
import static dev.girolane.acceptance.compat.Fixtures.like;
import static dev.girolane.acceptance.compat.Fixtures.returnFromBank;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.banks.BankAccount;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Payer;
import dev.girolane.acceptance.harness.Site;
import org.junit.jupiter.api.Test;

class AryzeIT {
    private static final String ROUTE = "/v1/payments/initiate";

    private final Merchant merchant = Merchant.open();

    @Test
    void aSecretBuysATokenAndThePaymentEndsInAWebhook() {
        JsonNode secret = merchant.api()
                .post("/v1/oauth-clients", body("{'name':'Shop'}"))
                .expect(201)
                .get("client_secret");
        Client api = new Client(Client.anonymous()
                .post("/v1/auth/token", body("{'grant_type':'client_credentials','client_secret':" + secret + "}"))
                .expect(200)
                .get("access_token")
                .asText());
        try (Site site = new Site()) {
            site.subscribe(merchant, "standard");
            JsonNode created = like(
                    api.post(
                                    ROUTE,
                                    body(
                                            "{'redirectUrl':'https://shop.example/return?order=7#paid','amount':100.50,'currencyCode':'EUR','reference':'order-2027/0001 & 23456789012345','metadata':'web'}"))
                            .expect(200),
                    "{'flowUrl':'?','transactionId':'?'}");
            String id = created.get("transactionId").asText();
            assertThat(Client.anonymous().get(created.get("flowUrl").asText()).body())
                    .contains("Choose your bank");
            Payer.approve(Payer.goToBank(id));
            assertThat(returnFromBank(id))
                    .isEqualTo("https://shop.example/return?order=7&transactionId=" + id + "#paid");
            like(
                    site.awaitWebhook("payment.settled", id).json(),
                    "{'data':{'amount':10050,'reference':'order-2027/0001 & 23456789012345','metadata':{'aryze':'web'}}}");
            assertThat(new BankAccount(
                                    merchant.api(),
                                    merchant.payment(id).at("/payer/iban").asText())
                            .entries()
                            .get(0)
                            .toString())
                    .contains("order202700012345678 ");
        }
    }

    @Test
    void aRefusalIsASentenceUnderError() {
        like(Client.anonymous().post(ROUTE, "{}").expect(401), "{'error':'?'}");
        assertThat(merchant.api().post(ROUTE, "{}").expect(400).get("error").asText())
                .contains("redirectUrl", "currencyCode", "amount", "reference");
    }
}
