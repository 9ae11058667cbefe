package dev.girolane.acceptance.compat;

import static dev.girolane.acceptance.compat.Fixtures.body;
import static dev.girolane.acceptance.compat.Fixtures.key;
import static dev.girolane.acceptance.compat.Fixtures.like;
import static dev.girolane.acceptance.compat.Fixtures.returnFromBank;
import static dev.girolane.acceptance.compat.Fixtures.until;
import static dev.girolane.acceptance.compat.Fixtures.verifyPayoutAccount;
import static dev.girolane.acceptance.compat.Fixtures.webhook;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.banks.BankAccount;
import dev.girolane.acceptance.banks.Fault;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.DatabaseChange;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Payer;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Reply;
import dev.girolane.acceptance.harness.Site;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class UmbrellaIT {
    private static final String ROUTE = "/api/services/payments/";

    private final Merchant merchant = Merchant.open();
    private final Client api = merchant.api();

    @Test
    void aPaymentIsFollowedByEitherIdAndEndsAtTheReturnUrl() {
        try (Site site = new Site()) {
            site.subscribe(merchant, "umbrella");
            String more =
                    "'returnUrl':'https://shop.example/back?cart=7#top','storedBIC':'BOFIIE2D','language':'CZ','country':'DE'";
            JsonNode created = like(initiate("a&b #1", more).expect(200), "{'requestId':'?','redirectUrl':'?'}");
            String id = created.get("requestId").asText();
            String payment = created.get("transactionId").asText();
            Reply page = Client.anonymous().get(created.get("redirectUrl").asText());
            assertThat(page.body()).contains("lang=\"cs\"", "Vyberte svou banku");
            assertThat(page.header("Content-Security-Policy")).contains("frame-ancestors 'none'");
            like(initiate("a&b #1", more).expect(200), "{'requestId':'%s'}".formatted(id));

            for (Reply reply : List.of(
                    api.get(ROUTE + "status?requestId=" + id),
                    api.send("GET", ROUTE + "status", body("{'requestId':'" + id + "'}")),
                    api.post(ROUTE + "status", body("{'referenceId':'a&b #1'}")))) {
                like(reply.expect(200), "{'status':'PENDING','summaryStatus':'PENDING','statusReasonInformation':'?'}");
            }
            String bank = Payer.goToBank(payment);
            like(status(created), "{'status':'PENDING_EXTERNAL_AUTHORIZATION'}");
            Payer.approve(bank);
            assertThat(returnFromBank(payment))
                    .isEqualTo("https://shop.example/back?cart=7&requestId=" + id + "&referenceId=a%26b%20%231#top");
            like(
                    webhook(site, id),
                    "{'status':'SETTLEMENT_COMPLETED','summaryStatus':'COMPLETED','referenceId':'a&b #1'}");
            like(status(created), "{'status':'SETTLEMENT_COMPLETED'}");
        }
    }

    @Test
    void failuresHaveTheirOwnStatuses() {
        Map.of("decline", "FAILURE_DECLINED", "insufficient_funds", "FAILURE_INSUFFICIENT_FUNDS")
                .forEach((outcome, expected) -> {
                    JsonNode created = initiate(outcome, "'language':'EN'").expect(200);
                    merchant.pay(created.get("requestId").asText(), outcome);
                    like(until(() -> status(created), "/status", expected), "{'summaryStatus':'FAILED'}");
                });
        JsonNode created = initiate("cancelled", "'language':'EN'").expect(200);
        api.post("/v1/payments/" + created.get("transactionId").asText() + "/cancel", "{}")
                .expect(200);
        like(status(created), "{'status':'FAILURE_CANCELED'}");
    }

    @Test
    void aPaymentStraightToTheMerchantPostsNothingAndEndsWithClosingTheWindow() {
        BankAccount own = BankAccount.open(api, "EUR", 0);
        String iban = "'IBAN':'" + own.iban() + "'";
        assertThat(initiate("direct", iban).expect(400).get("message").asText()).contains("IBAN");
        verifyPayoutAccount(merchant.id(), "EUR", own.iban());
        JsonNode created = initiate("direct", iban).expect(200);
        String payment = created.get("transactionId").asText();
        merchant.pay(payment, "approve");
        like(until(() -> status(created), "/status", "SUCCESS"), "{'summaryStatus':'COMPLETED'}");
        assertThat(Client.anonymous().get(returnFromBank(payment)).body()).contains("You can close this window.");
        assertThat(own.balance()).isEqualTo(10_050);
        like(merchant.payment(payment), "{'status':'executed','settlement_expected':false}");
        assertThat(api.get("/v1/ledger-entries").expect(200).get("data")).isEmpty();
        api.post("/v1/refunds", body("{'payment_id':'" + payment + "'}")).expect(422);
    }

    @Test
    void aChallengeDepositShowsTheHolderOnlyWhenAsked() {
        try (Site site = new Site()) {
            site.subscribe(merchant, "umbrella");
            String asked =
                    "'description':'shop-65','firstName':'S.','lastName':'Payer','piiToggle':1,'nameMatchLogic':'fuzzy'";
            JsonNode created =
                    like(challenge(asked).expect(200), "{'status':'PENDING','requestId':'?','redirectUrl':'?'}");
            merchant.pay(created.get("requestId").asText(), "approve");
            String result =
                    "{'requestId':%s,'description':'shop-65','status':'OK','globalResult':{'overall':'review','totalScore':100},'nameMatchScore':85,'iban':'?','returnedFirstName':'Sandbox','returnedLastName':'Payer'}"
                            .formatted(created.get("requestId"));
            like(webhook(site, "shop-65"), result);
            like(status(created), result);
            like(challenge(asked).expect(200), result);

            JsonNode other = challenge(
                            "'referenceId':'ref66','firstName':'John','lastName':'Doe','piiToggle':0,'nameMatchLogic':'exact'")
                    .expect(200);
            merchant.pay(other.get("requestId").asText(), "approve");
            assertThat(like(
                                    webhook(site, "ref66"),
                                    "{'transactionId':'?','referenceId':'ref66','status':'FAIL','globalResult':{'overall':'fail'},'nameMatchScore':-1}")
                            .toString())
                    .doesNotContain("iban", "returned", "Payer");
        }
    }

    @Test
    void refusalsNameTheField() {
        JsonNode created = initiate("once", "'language':'DE'").expect(200);
        assertThat(initiate("once", "'language':'FR'")
                        .expect(400)
                        .get("message")
                        .asText())
                .contains("referenceId");
        assertThat(api.post(ROUTE + "initiate", "{}").expect(400).get("message").asText())
                .contains("referenceId", "transactionDescription", "currency", "amount");
        assertThat(challenge("'description':'a b','piiToggle':2")
                        .expect(400)
                        .get("message")
                        .asText())
                .contains("description", "piiToggle", "firstName", "nameMatchLogic");
        api.get(ROUTE + "status").expect(400);
        like(Client.anonymous().post(ROUTE + "initiate", "{}").expect(401), "{'code':401,'error':'?','message':'?'}");
        like(
                new Client(key(merchant.id(), "{'mode':'sandbox','scopes':['payments.read']}"))
                        .post(ROUTE + "initiate", "{}")
                        .expect(403),
                "{'code':403,'error':'?','message':'?'}");
        Merchant.open()
                .api()
                .get(ROUTE + "status?requestId=" + created.get("requestId").asText())
                .expect(404);
    }

    @Test
    void whenTheHourRunsOutTheStatusSaysHowFarThePayerCame() {
        JsonNode untouched = initiate("untouched", "'language':'EN'").expect(200);
        JsonNode left = initiate("left", "'language':'EN'").expect(200);
        JsonNode silent = initiate("silent", "'language':'EN'").expect(200);
        JsonNode broken = initiate("broken", "'language':'EN'").expect(200);
        Fault.of(body("{'kind':'error','operation':'create','account_id':'" + merchant.id() + "'}"))
                .during(() -> assertThat(Client.anonymous()
                                .postForm(
                                        "/checkout/"
                                                + broken.get("transactionId").asText() + "/attempts",
                                        "bank=SANDDEFF")
                                .status())
                        .isEqualTo(503));
        like(status(broken), "{'status':'PENDING'}");
        Payer.backOut(Payer.goToBank(left.get("transactionId").asText()));
        Client.anonymous().get("/checkout/" + left.get("transactionId").asText() + "/return");
        until(() -> status(left), "/status", "PENDING");

        Fault.of(body("{'kind':'error','operation':'status','account_id':'" + merchant.id() + "'}"))
                .during(() -> {
                    Payer.goToBank(silent.get("transactionId").asText());
                    like(until(() -> status(silent), "/status", "PROCESSING"), "{'summaryStatus':'PENDING'}");
                    Platform.count(
                            "WITH ended AS (UPDATE girolane_collections.payment SET expires_at = now() WHERE account_id = ? RETURNING id) SELECT count(*) FROM ended",
                            merchant.id());

                    like(until(() -> status(untouched), "/status", "FAILURE_EXPIRED"), "{'summaryStatus':'FAILED'}");
                    like(
                            until(() -> status(left), "/status", "FAILURE_PERMISSION_DENIED"),
                            "{'summaryStatus':'FAILED'}");
                    like(
                            until(() -> status(broken), "/status", "FAILURE_GENERIC"),
                            "{'summaryStatus':'FAILED','statusReasonInformation':'?'}");
                    like(until(() -> status(silent), "/status", "INITIATED"), "{'summaryStatus':'PENDING'}");
                });
    }

    @Test
    void settlementIsInProgressUntilTheStatementShowsItAndIncompleteIfThatIsTakenBack() {

        JsonNode created = api.post(
                        ROUTE + "initiate",
                        body("{'amount':'5','currency':'GBP','referenceId':'late','transactionDescription':'Tea'}"))
                .expect(200);
        BankAccount payer = BankAccount.open(api, "GBP", 500);
        String iban = api.post("/v1/payments", body("{'amount':1,'currency':'GBP'}"))
                .expect(201)
                .at("/transfer/iban")
                .asText();

        Fault.of(body("{'kind':'late_booking','delay_ms':600000,'iban':'" + iban + "'}"))
                .during(() -> {
                    Payer.approve(Payer.goToBank(created.get("transactionId").asText()), payer.iban());
                    like(
                            until(() -> status(created), "/status", "SETTLEMENT_IN_PROGRESS"),
                            "{'summaryStatus':'PENDING'}");
                });
        until(() -> status(created), "/status", "SETTLEMENT_COMPLETED");
        Platform.operator()
                .post(
                        "/v1/sandbox/reversals",
                        body("{'reference':" + payer.entries().get(0).get("remittance") + "}"))
                .expect(201);

        like(until(() -> status(created), "/status", "SETTLEMENT_INCOMPLETE"), "{'summaryStatus':'FAILED'}");
    }

    @Test
    void theStoredBankIsOfferedFirst() {
        String page = Client.anonymous()
                .get(initiate("stored", "'storedBIC':'SANDGB2L'")
                        .expect(200)
                        .get("redirectUrl")
                        .asText())
                .body();

        assertThat(page.indexOf("SANDGB2L")).isPositive().isLessThan(page.indexOf("SANDDEFF"));
    }

    @Test
    void tooManyRequestsAreAnswered429() {
        Fixtures.change(merchant.id(), "{'rate_limit':1}");

        Reply refused = Platform.eventually()
                .until(() -> api.get(ROUTE + "status?requestId=none"), reply -> reply.status() == 429);

        assertThat(refused.header("Retry-After")).isEqualTo("1");
    }

    @Test
    void aFailureOfTheDatabaseIsAnsweredInItsOwnWordsAndLeavesNoPayment() {
        String table = "girolane_collections.umbrella_request";
        DatabaseChange.checking(table, merchant.id(), "false")
                .during(() -> like(
                        initiate("again", "'language':'EN'").expect(500),
                        "{'code':500,'error':'internal_error','message':'?'}"));
        DatabaseChange.checking(table, merchant.id(), "pg_terminate_backend(pg_backend_pid(), 1000)")
                .during(() -> like(
                        initiate("again", "'language':'EN'").expect(503),
                        "{'code':503,'error':'unavailable','message':'?'}"));

        initiate("again", "'language':'EN'").expect(200);
        assertThat(api.get("/v1/payments").expect(200).get("data")).hasSize(1);
    }

    private Reply initiate(String reference, String more) {
        return api.post(
                ROUTE + "initiate",
                body("{'amount':'100.50','currency':'EUR','referenceId':'%s','transactionDescription':'Order 12',%s}"
                        .formatted(reference, more)));
    }

    private Reply challenge(String more) {
        return api.post(ROUTE + "challenge-deposit", body("{'amount':'0.10','currency':'EUR'," + more + "}"));
    }

    private JsonNode status(JsonNode created) {
        return api.get(ROUTE + "status?requestId=" + created.get("requestId").asText())
                .expect(200);
    }
}
