package dev.girolane.sandboxbank.debit;

import static dev.girolane.testkit.Eventually.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.debit.SandboxDebits;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.json.Json;
import dev.girolane.money.Country;
import dev.girolane.money.Iban;
import dev.girolane.sandboxbank.Bank;
import dev.girolane.sandboxbank.ClientSettings;
import dev.girolane.testkit.RealServers;
import dev.girolane.testkit.Tenant;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(RealServers.class)
@QuarkusTestResource(ClientSettings.class)
class DirectDebitsIT {
    private final Bank club = new Bank(Tenant.merchant());
    private final Bank operator = new Bank(Tenant.operator());

    @Inject
    Clock clock;

    private LocalDate today;
    private String creditor;
    private String member;

    @BeforeEach
    void open() {
        today = LocalDate.now(clock);
        creditor = club.open("EUR", 0);
        member = club.open("EUR", 1500);
    }

    @Test
    void theSumIsLessItsRejectsAndALackOfFundsComesBackAsAReturn() {
        String closed = club.open("EUR", 5000);
        club.tenant()
                .request()
                .body("{\"reason_code\":\"AC04\"}")
                .post("/v1/sandbox/bank-accounts/" + closed + "/debit-refusal")
                .then()
                .statusCode(200);
        String unknown = Iban.of(new Country("DE"), "999000000000000001").value();

        Response report =
                upload(file("F-1", creditor, member, member, Bank.ELSEWHERE, closed, unknown), "?collect_now=true");

        assertThat(texts(report, "GrpSts")).containsExactly("PART");
        assertThat(texts(report, "OrgnlEndToEndId")).containsExactly("E-4", "E-5");
        assertThat(texts(report, "Cd")).containsExactly("AC04", "AC01");
        assertThat(club.account(creditor).getList("entries.amount")).containsExactly(-1000, 3000);
        assertThat(club.account(creditor).getString("entries[0].debit.reason_code"))
                .isEqualTo("AM04");
        assertThat(club.account(member).getLong("balance")).isEqualTo(500);
    }

    @Test
    void aFileIsCollectedOnItsDayAndOnlyOnce() {
        String late = DebitFiles.of("F-2", creditor, today.minusDays(7), member);
        assertThat(texts(upload(file("F-1", creditor, Bank.ELSEWHERE), ""), "GrpSts"))
                .containsExactly("ACCP");
        upload(late, "");

        eventually()
                .untilAsserted(() ->
                        assertThat(club.account(member).getLong("balance")).isEqualTo(500));
        assertThat(texts(upload(late, "?collect_now=true"), "Cd")).containsExactly("DU01");
        assertThat(texts(upload(DebitFiles.of("F-3", creditor, today.plusDays(30), member), ""), "Cd"))
                .containsExactly("DT01");
        assertThat(club.account(creditor).getLong("balance")).isEqualTo(1000);
    }

    @Test
    void nobodyDrawsOnOrCollectsIntoAnotherTenantsAccount() {
        Bank rival = new Bank(Tenant.merchant());
        String theirs = rival.open("EUR", 5000);
        String operators = operator.open("EUR", 5000);

        assertThat(texts(upload(file("F-1", creditor, theirs, operators), "?collect_now=true"), "Cd"))
                .containsExactly("AC06", "AC06");
        assertThat(send(
                                club.tenant(),
                                "/v1/sandbox/bank-accounts/" + theirs + "/direct-debits",
                                file("F-2", theirs, member))
                        .statusCode())
                .isEqualTo(404);
        assertThat(send(
                                Tenant.service("payer"),
                                "/internal/direct-debits/" + theirs + "/files",
                                file("F-3", theirs, member))
                        .statusCode())
                .isEqualTo(404);

        String pooled = operator.open("EUR", 0);
        AccountId own = club.tenant().id();
        Tenant.service("payer")
                .body(Json.write(new SandboxDebits.Merchants(Map.of("E-1", own, "E-2", own, "E-3", own))))
                .post("/internal/direct-debits/merchants")
                .then()
                .statusCode(204);
        Response report = send(
                Tenant.service("payer"),
                "/internal/direct-debits/" + pooled + "/files?collectNow=true",
                file("F-4", pooled, member, theirs, operators));

        assertThat(texts(report, "OrgnlEndToEndId")).containsExactly("E-2", "E-3");
        assertThat(rival.account(theirs).getLong("balance")).isEqualTo(5000);
        assertThat(operator.account(pooled).getLong("balance")).isEqualTo(1000);
    }

    @Test
    void eachDebitIsDecidedOnRequestAndTheStatementsShowIt() {
        String file = file("F-1", creditor, member, Bank.ELSEWHERE, Bank.ELSEWHERE, Bank.ELSEWHERE);
        String path = "/internal/direct-debits/" + creditor + "/files?booking=details&owner="
                + club.tenant().id();
        send(Tenant.service("payer"), path, file);

        assertThat(decide("E-2", SandboxDebits.Outcome.REJECT, 0).<String>path("status_report"))
                .contains("E-2", "MS03");
        decide("E-1", SandboxDebits.Outcome.REFUND, 250).then().statusCode(200);
        decide("E-1", SandboxDebits.Outcome.REFUND, 250).then().statusCode(200);
        decide("E-1", SandboxDebits.Outcome.REJECT, 0).then().statusCode(409);
        decide("E-9", SandboxDebits.Outcome.COLLECT, 0).then().statusCode(409);
        assertThat(texts(send(Tenant.service("payer"), path + "&collectNow=true", file), "OrgnlEndToEndId"))
                .containsExactly("E-2");

        assertThat(club.account(creditor).getList("entries.amount")).containsExactly(2000, -1250, 1000);
        assertThat(club.account(member).getList("entries.amount")).containsExactly(1000, -1000);
        Response camt = club.tenant().request().get("/v1/sandbox/bank-accounts/" + creditor + "/statement");
        assertThat(texts(camt, "MndtId")).containsExactly("M-1", "M-1", "M-3", "M-4");
        assertThat(camt.asString()).contains("<Chrgs><Amt Ccy=\"EUR\">2.50", "<Rsn><Cd>MD06", "<PmtInfId>B-1");
        String mt940 = club.tenant()
                .request()
                .get("/v1/sandbox/bank-accounts/" + creditor + "/statement?format=mt940")
                .asString();
        assertThat(mt940).contains("D12,50NDDT", "/RTRN/MD06/MARF/M-1/", "/PREF/B-1/NRTX/2");
    }

    private Response decide(String endToEndId, SandboxDebits.Outcome outcome, long charge) {
        return Tenant.service("payer")
                .body(Json.write(new SandboxDebits.Decision(endToEndId, outcome, null, charge)))
                .post("/internal/direct-debits/" + creditor + "/files/F-1/decisions");
    }

    private String file(String id, String account, String... debtors) {
        return DebitFiles.of(id, account, today.plusDays(5), debtors);
    }

    private Response upload(String file, String query) {
        return send(club.tenant(), "/v1/sandbox/bank-accounts/" + creditor + "/direct-debits" + query, file);
    }

    private static Response send(Tenant tenant, String path, String file) {
        return send(tenant.request(), path, file);
    }

    private static Response send(RequestSpecification request, String path, String file) {
        return request.contentType("application/octet-stream")
                .body(file.getBytes(UTF_8))
                .post(path);
    }

    private static List<String> texts(Response answer, String element) {
        assertThat(answer.statusCode()).as(answer.asString()).isEqualTo(200);
        return Pattern.compile("<" + element + ">([^<]*)")
                .matcher(answer.asString())
                .results()
                .map(found -> found.group(1))
                .toList();
    }
}
