package dev.girolane.sandboxbank.account;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.bank.Psu;
import dev.girolane.model.json.Json;
import dev.girolane.sandboxbank.Bank;
import dev.girolane.sandboxbank.ClientSettings;
import dev.girolane.testkit.RealServers;
import dev.girolane.testkit.Tenant;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.xml.XmlPath;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(RealServers.class)
@QuarkusTestResource(ClientSettings.class)
class OwnAccountIT {
    private static final String SEPA = "/psd2/v1/payments/sepa-credit-transfers";

    private final Bank club = new Bank(Tenant.merchant());
    private final Bank stranger = new Bank(Tenant.merchant());
    private final Bank operator = new Bank(Tenant.operator());
    private String own;
    private String member;

    @Inject
    Clock clock;

    @BeforeEach
    void open() {
        own = club.open("EUR", 1_000);
        member = club.open("EUR", 1_000);
    }

    @Test
    void thePlatformReadsAndSendsFromAnOwnAccountWithNoBrowserAndItsHolderKeepsIt() {
        Instant before = Instant.now().minusSeconds(60);
        Response consent = askConsent(forOwner(club), own);

        assertThat(consent.<String>path("consentStatus")).isEqualTo("valid");
        assertThat(forOwner(club)
                        .header("Consent-ID", consent.<String>path("consentId"))
                        .get("/psd2/v1/accounts")
                        .<String>path("accounts[0].iban"))
                .isEqualTo(own);
        forOwner(club)
                .body(Bank.payment(own, member, "EUR", ""))
                .post(SEPA)
                .then()
                .statusCode(201);
        send(club, member, own, "dues");
        assertThat(club.account(own).getList("entries.end_to_end_id")).contains("dues");
        assertThat(Tenant.service("account-changes")
                        .get("/internal/account-changes?since=" + before)
                        .asString())
                .contains(own);
    }

    @Test
    void noOwnerReadsSendsFromOrClaimsAnAccountThatItDidNotOpen() {
        String operators = operator.open("EUR", 1_000);
        askConsent(Bank.asPlatform(), operators).then().statusCode(201);
        askConsent(forOwner(club), own).then().statusCode(201);

        for (String iban : List.of(own, member, operators, "LT223740020032524104")) {
            askConsent(forOwner(stranger), iban).then().statusCode(400);
            forOwner(stranger)
                    .body(Bank.payment(iban, Bank.ELSEWHERE, "EUR", ""))
                    .post(SEPA)
                    .then()
                    .statusCode(400);
            assertThat(check(iban, "EUR&owner=" + stranger.tenant().id())).isEqualTo(422);
        }
        askConsent(Bank.asPlatform(), own).then().statusCode(400);
        Bank.asPlatform()
                .body(Bank.payment(own, Bank.ELSEWHERE, "EUR", ""))
                .post(SEPA)
                .then()
                .statusCode(400);
    }

    @Test
    void anAccountOfAnotherBankMayBeAddedUnlessItIsToBeReadHere() {
        String owner = "&owner=" + club.tenant().id();

        assertThat(check(own, "EUR&mustExist=true" + owner)).isEqualTo(204);
        assertThat(check(own, "SEK" + owner)).isEqualTo(422);
        assertThat(check(Bank.ELSEWHERE, "EUR" + owner)).isEqualTo(204);
        assertThat(check(Bank.ELSEWHERE, "EUR&mustExist=true" + owner)).isEqualTo(422);
    }

    @Test
    void aMerchantUndoesEntriesOfItsOwnAccountsOnly() {
        send(club, member, own, "dues");
        send(club, own, member, "refund");

        assertThat(undo(stranger, "reversals", "dues")).isEqualTo(422);
        assertThat(undo(club, "reversals", "dues")).isEqualTo(201);
        assertThat(undo(club, "returns", "refund")).isEqualTo(201);
        assertThat(club.account(own).getList("entries.bank_transaction_code"))
                .startsWith("PMNT-ICDT-RRTN", "PMNT-RCDT-RPCR");
    }

    @Test
    void aMerchantCannotTakeATransferBackOutOfSomeoneElsesAccount() {
        String operators = operator.open("EUR", 0);
        send(club, own, operators, "paid");

        assertThat(undo(club, "returns", "paid")).isEqualTo(422);
        assertThat(operator.account(operators).getLong("balance")).isEqualTo(100);
    }

    @Test
    void theHolderDownloadsAStatementWhoseBalancesAddUp() {
        send(club, member, own, "dues");
        send(club, member, own, "recalled");
        undo(club, "reversals", "recalled");
        String path = "/v1/sandbox/bank-accounts/" + own + "/statement";

        XmlPath camt = club.tenant().request().get(path).xmlPath().setRootPath("Document.BkToCstmrStmt.Stmt");
        assertThat(camt.getList("Bal.Amt")).containsExactly("10.00", "11.00");
        assertThat(camt.getString("Ntry[0].NtryDtls.TxDtls.RmtInf.Ustrd")).isEqualTo("<Dues> & more");
        assertThat(camt.getString("Ntry[2].BkTxCd.Domn.Fmly.SubFmlyCd")).isEqualTo("RPCR");
        assertThat(club.tenant().request().get(path + "?format=mt940").asString())
                .contains("EUR10,00", "/EREF/dues", "EUR11,00");
        assertThat(club.tenant()
                        .request()
                        .get(path + "?format=mt940&to=2020-01-01")
                        .asString())
                .contains(":62F:C200101EUR10,00");
        club.tenant().request().get(path + "?from=2999-01-01").then().statusCode(422);
        stranger.tenant().request().get(path).then().statusCode(404);
    }

    private static RequestSpecification forOwner(Bank owner) {
        return Bank.asPlatform().header(Psu.OWNER_HEADER, owner.tenant().id().value());
    }

    private Response askConsent(RequestSpecification as, String iban) {
        return as.body("{\"access\":{\"transactions\":[{\"iban\":\"%s\"}]},\"validUntil\":\"%s\"}"
                        .formatted(iban, LocalDate.now(clock)))
                .post("/psd2/v1/consents");
    }

    private static int check(String iban, String query) {
        return Tenant.service("payer")
                .get("/internal/bank-accounts/" + iban + "/owner-check?currency=" + query)
                .statusCode();
    }

    private static void send(Bank bank, String from, String to, String endToEndId) {
        bank.tenant()
                .request()
                .body("""
                {"amount":100,"currency":"EUR","debtor_iban":"%s","creditor_iban":"%s","remittance":"<Dues> & more","end_to_end_id":"%s"}""".formatted(from, to, endToEndId))
                .post("/v1/sandbox/transfers")
                .then()
                .statusCode(201);
    }

    private static int undo(Bank bank, String route, String reference) {
        return bank.tenant()
                .request()
                .body(Json.write(Map.of("reference", reference)))
                .post("/v1/sandbox/" + route)
                .statusCode();
    }
}
