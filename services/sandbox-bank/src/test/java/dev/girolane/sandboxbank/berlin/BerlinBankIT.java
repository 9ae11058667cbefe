package dev.girolane.sandboxbank.berlin;

import static dev.girolane.testkit.Eventually.eventually;
import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.json.Json;
import dev.girolane.sandboxbank.Bank;
import dev.girolane.sandboxbank.ClientSettings;
import dev.girolane.testkit.RealServers;
import dev.girolane.testkit.Tenant;
import dev.girolane.testkit.TestClock;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.Response;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(RealServers.class)
@QuarkusTestResource(ClientSettings.class)
class BerlinBankIT {
    private static final String SEPA = "/psd2/v1/payments/sepa-credit-transfers";

    @Inject
    TestClock clock;

    private final Bank bank = new Bank(Tenant.merchant());
    private final Bank operator = new Bank(Tenant.operator());
    private String from;
    private String to;

    @BeforeEach
    void open() {
        from = bank.open("EUR", 250);
        to = bank.open("EUR", 0);
    }

    @AfterEach
    void endFaults() {
        operator.tenant().request().delete("/v1/sandbox/faults").then().statusCode(204);
    }

    @Test
    void aPaymentIsDecidedOnce() {
        Response created = bank.berlin().body(Bank.payment(from, to, "EUR", "")).post(SEPA);
        bank.approve(created);
        assertThat(bank.status(bank.approve(created))).isEqualTo("ACSC");
        bank.berlin().delete(created.<String>path("_links.self.href")).then().statusCode(405);
        assertThat(List.of(
                        bank.account(from).getLong("balance"), bank.account(to).getLong("balance")))
                .containsExactly(150L, 100L);
    }

    @Test
    void aLinkThatOnlyLeadsToTheBankIsRefusedWithWhatToDo() {
        Response refusal = bank.tenant()
                .request()
                .body("{\"token\":\"http://localhost/banks/journey_1k3ewz\",\"outcome\":\"approve\"}")
                .post("/v1/sandbox/approvals");
        assertThat(refusal.statusCode()).isEqualTo(404);
        assertThat(refusal.<String>path("detail")).contains("open it, and send that page's URL");
    }

    @Test
    void aTenantReachesOnlyItsOwnAccountsAndApprovals() {
        Bank other = new Bank(Tenant.merchant());
        String body = Bank.payment(from, to, "EUR", "");
        other.berlin().body(body).post(SEPA).then().statusCode(400);
        Bank.asPlatform().body(body).post(SEPA).then().statusCode(400);
        given().body(body).post(SEPA).then().statusCode(401);
        other.tenant().request().get("/v1/sandbox/bank-accounts/" + from).then().statusCode(404);
        String page = bank.berlin().body(body).post(SEPA).path("_links.scaRedirect.href");
        other.tenant()
                .request()
                .body(Json.write(Map.of("token", page, "outcome", "approve")))
                .post("/v1/sandbox/approvals")
                .then()
                .statusCode(404);
        bank.tenant()
                .request()
                .body("{\"kind\":\"error\"}")
                .post("/v1/sandbox/faults")
                .then()
                .statusCode(403);
    }

    @Test
    void aLaterPaymentWaitsForItsDay() {
        String status = bank.approve(bank.berlin()
                .body(Bank.payment(
                        from,
                        to,
                        "EUR",
                        ",\"requestedExecutionDate\":\"" + LocalDate.now(clock).plusDays(10) + "\""))
                .post(SEPA));
        assertThat(bank.status(status)).isEqualTo("ACCP");
        clock.advance(Duration.ofDays(16));
        eventually().until(() -> bank.status(status), "ACSC"::equals);
    }

    @Test
    void aStandingOrderRunsToItsCountAndSkipsWhatTheBalanceCannotCover() {
        String status = bank.approve(bank.berlin()
                .body(Bank.payment(
                        from,
                        to,
                        "EUR",
                        ",\"recurrenceType\":\"EVERY_MINUTE_SANDBOX_ONLY\",\"count\":4,\"startDate\":\""
                                + LocalDate.now(clock) + "\""))
                .post(SEPA.replace("/payments", "/periodic-payments")));
        assertThat(bank.account(to).getLong("balance")).isEqualTo(100);
        clock.advance(Duration.ofMinutes(10));
        eventually().until(() -> bank.status(status), "RJCT"::equals);
        assertThat(bank.account(to).getLong("balance")).isEqualTo(200);
    }

    @Test
    void aQuoteIsVoidAfterAnHour() {
        String quote = bank.berlin()
                .body("{\"sourceCurrency\":\"EUR\",\"targetCurrency\":\"SEK\",\"amount\":\"1.00\"}")
                .post("/psd2/v1/fx")
                .path("fxQuoteId");
        Response created = bank.berlin()
                .header("FX-Quote-Id", quote)
                .body(Bank.payment(from, bank.open("SEK", 0), "EUR", ""))
                .post("/psd2/v1/payments/cross-border-credit-transfers");
        clock.advance(Duration.ofMinutes(61));
        assertThat(bank.status(bank.approve(created))).isEqualTo("RJCT");
        assertThat(bank.account(from).getLong("balance")).isEqualTo(250);
    }

    @Test
    void aDebitThatIsBookedLateCannotBeSpentTwice() {
        fault("{\"kind\":\"late_booking\",\"delay_ms\":3600000,\"iban\":\"" + from + "\"}");
        assertThat(Stream.generate(() -> bank.status(bank.approve(bank.berlin()
                                .body(Bank.payment(from, Bank.ELSEWHERE, "EUR", ""))
                                .post(SEPA))))
                        .limit(3)
                        .toList())
                .containsExactly("ACSC", "ACSC", "RJCT");
        assertThat(bank.account(from).getList("entries")).isEmpty();
        endFaults();
        eventually().until(() -> bank.account(from).getLong("balance") == 50);
    }

    @Test
    void aLostAnswerComesAfterTheActAndAnErrorBeforeIt() {
        Response created = bank.berlin().body(Bank.payment(from, to, "EUR", "")).post(SEPA);
        for (String kind : List.of("error", "lost_answer")) {
            fault("{\"kind\":\"" + kind + "\",\"operation\":\"cancel\",\"times\":1}");
            bank.berlin()
                    .delete(created.<String>path("_links.self.href"))
                    .then()
                    .statusCode(kind.equals("error") ? 503 : 504);
            assertThat(bank.status(created.path("_links.status.href")))
                    .isEqualTo(kind.equals("error") ? "RCVD" : "CANC");
        }
    }

    @Test
    void aCollectionAccountShowsRepeatsAndReversalsAndIsClosedToItsOwner() {
        String collecting = operator.open("EUR", 0);
        String consent = Bank.asPlatform()
                .body("{\"access\":{\"transactions\":[{\"iban\":\"%s\"}]},\"validUntil\":\"%s\"}"
                        .formatted(collecting, LocalDate.now(clock)))
                .post("/psd2/v1/consents")
                .path("consentId");
        operator.tenant()
                .request()
                .get("/v1/sandbox/bank-accounts/" + collecting)
                .then()
                .statusCode(404);
        bank.approve(bank.berlin()
                .body(Bank.payment(
                        from,
                        collecting,
                        "EUR",
                        ",\"endToEndIdentification\":\"E2E-7\",\"remittanceInformationUnstructured\":\"Order 7\""))
                .post(SEPA));
        operator.tenant()
                .request()
                .body("{\"reference\":\"E2E-7\"}")
                .post("/v1/sandbox/reversals")
                .then()
                .statusCode(201);
        operator.tenant()
                .request()
                .body("{\"reference\":\"E2E-7\"}")
                .post("/v1/sandbox/reversals")
                .then()
                .statusCode(422);

        fault("{\"kind\":\"repeated_entries\"}");
        String account = Bank.asPlatform()
                .header("Consent-ID", consent)
                .get("/psd2/v1/accounts")
                .path("accounts[0].resourceId");
        Response statement = Bank.asPlatform()
                .header("Consent-ID", consent)
                .get("/psd2/v1/accounts/" + account + "/transactions?bookingStatus=booked&dateFrom=2020-01-01");
        assertThat(statement.jsonPath().getList("transactions.booked.transactionAmount.amount"))
                .containsExactly("1.00", "1.00", "-1.00", "-1.00");
        assertThat(statement.jsonPath().getList("transactions.booked.endToEndId"))
                .containsOnly("E2E-7");
        assertThat(statement.jsonPath().getList("transactions.booked.remittanceInformationUnstructured"))
                .containsOnly("Order 7");
        assertThat(statement.jsonPath().getString("transactions.booked[2].bankTransactionCode"))
                .isEqualTo("PMNT-RCDT-RPCR");
        assertThat(bank.account(from).getLong("balance")).isEqualTo(250);
    }

    @Test
    void aTypedTransferNeedsACreditorAtTheBankAndTheMoney() {
        String body = "{\"amount\":%d,\"currency\":\"EUR\",\"creditor_iban\":\"%s\",\"debtor_iban\":\"" + from + "\"}";
        assertThat(Stream.of(body.formatted(251, to), body.formatted(1, Bank.ELSEWHERE), body.formatted(250, to))
                        .map(one -> bank.tenant()
                                .request()
                                .body(one)
                                .post("/v1/sandbox/transfers")
                                .statusCode())
                        .toList())
                .containsExactly(422, 422, 201);
    }

    private void fault(String json) {
        operator.tenant().request().body(json).post("/v1/sandbox/faults").then().statusCode(201);
    }
}
