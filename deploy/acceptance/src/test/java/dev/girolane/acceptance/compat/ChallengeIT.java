package dev.girolane.acceptance.compat;

import static dev.girolane.acceptance.compat.Fixtures.body;
import static dev.girolane.acceptance.compat.Fixtures.chargeForRefunds;
import static dev.girolane.acceptance.compat.Fixtures.like;
import static dev.girolane.acceptance.compat.Fixtures.until;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import org.junit.jupiter.api.Test;

class ChallengeIT {
    private final Merchant merchant = Merchant.open();

    @Test
    void theHolderIsScoredAndGetsEverythingBackWithoutBeingNamed() {
        chargeForRefunds(merchant);
        JsonNode created = like(
                merchant.api()
                        .post("/v1/challenge-deposits", body("{'name':'Sandbox Payer','currency':'EUR'}"))
                        .expect(201),
                "{'status':'pending','amount':10,'verdict':null}");
        String path = "/v1/challenge-deposits/" + created.get("id").asText();
        String payment = created.get("payment_id").asText();
        assertThat(Client.anonymous().get(created.get("checkout_url").asText()).body())
                .contains("You get all of it back.");
        merchant.pay(payment, "approve");

        like(
                until(() -> merchant.api().get(path).expect(200), "/status", "completed"),
                "{'verdict':{'result':'pass','name_score':100,'holder':null}}");
        like(
                until(() -> merchant.api().get("/v1/refunds").expect(200), "/data/0/status", "completed"),
                "{'data':[{'amount':10,'fee':0,'destination':null}]}");
        like(merchant.payment(payment), "{'payer':null,'fee':0,'amount_refunded':10}");
        like(merchant.balance("EUR"), "{'available':0}");
        like(merchant.api().get("/v1/challenge-deposits").expect(200), "{'data':[{'status':'completed'}]}");
        Merchant.open().api().get(path).expect(404);
        merchant.api()
                .post("/v1/challenge-deposits", body("{'name':'A B','currency':'EUR','amount':1001}"))
                .expect(422);
    }
}
