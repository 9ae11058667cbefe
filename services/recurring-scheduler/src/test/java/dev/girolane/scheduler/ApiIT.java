package dev.girolane.scheduler;

import static io.restassured.RestAssured.given;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.model.account.AccountStatus;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.account.KybStatus;
import dev.girolane.model.schedule.Billing;
import dev.girolane.testkit.Tenant;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.specification.RequestSpecification;
import java.net.URI;
import java.time.LocalDate;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
class ApiIT extends ServiceTest {
    private static final String DAPIT = "/api/recurring.php";

    @Test
    void previewGivesDatesAndStoresNothing() {
        JsonNode preview = expect(
                200,
                with(
                                merchant,
                                "{'recurrence':{'unit':'month','end_of_month':true,'calendar':'target'},'start_date':'2029-03-31','count':2}")
                        .post("/v1/schedules/preview"));

        assertThat(preview.get("dates").toString()).isEqualTo("[\"2029-03-29\",\"2029-04-30\"]");
        assertThat(expect(200, merchant.request().get("/v1/schedules")).get("data"))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "fortnight | | recurrence.unit",
                "week','end_of_month':true,'calendar':'GB | | recurrence.end_of_month",
                "year','every':11,'calendar':'GB | | recurrence.every",
                "month | ,'start_date':'1969-12-31' | start_date",
                "month | ,'start_date':'2027-02-30' | start_date",
                "month | ,'start_date':'+999999999-12-31' | start_date",
                "month | ,'time_zone':'Mars/Olympus' | time_zone",
                "month | ,'discount_percent':100 | discount_percent",
                "month | ,'discount_percent':1e-999999 | discount_percent",
                "month | ,'total_cycles':0 | total_cycles",
                "month | ,'items':[{'name':'Plan'}] | items[0].unit_amount",
                "month | ,'payment_url':'javascript:alert(1)' | payment_url"
            })
    void badInputNamesItsField(String unit, String fields, String field) {
        JsonNode problem = expect(
                422, with(merchant, body(unit, requireNonNullElse(fields, ""))).post("/v1/schedules"));

        assertThat(problem.at("/errors/0/field").asText()).isEqualTo(field);
    }

    @Test
    void whatCouldNeverBeBilledIsRefused() {
        expect(422, with(merchant, body("month", "").replace("eur", "jpy")).post("/v1/schedules"));
        expect(
                422,
                with(merchant, "{'amount':1,'currency':'EUR','recurrence':{'unit':'month'}}")
                        .post("/v1/schedules"));
        expect(
                403,
                with(merchant.live().with(KybStatus.PENDING), body("month", "")).post("/v1/schedules"));
    }

    @Test
    void aRepeatedRequestMakesOneScheduleThatOnlyItsOwnerSees() {
        JsonNode first = expect(
                201,
                with(merchant, body("month", ""))
                        .header("Idempotency-Key", "one")
                        .post("/v1/schedules"));
        assertThat(expect(
                        201,
                        with(merchant, body("month", ""))
                                .header("Idempotency-Key", "one")
                                .post("/v1/schedules")))
                .isEqualTo(first);

        String path = "/schedules/" + first.get("id").asText();
        expect(404, Tenant.merchant().request().post("/v1" + path + "/cancel"));
        expect(404, merchant.live().request().get("/v1" + path));
        expect(403, merchant.live().request().post("/v1/sandbox" + path + "/advance"));
    }

    @Test
    void aChangeAppliesFromTheNextCycleAndAnEndedScheduleTakesNone() {
        String id = create("month", "").get("id").asText();
        advance(id);
        JsonNode changed = expect(
                200,
                with(merchant, "{'amount':500,'recurrence':{'unit':'week','calendar':'FI'}}")
                        .patch("/v1/schedules/" + id));
        advance(id);

        assertThat(changed.at("/recurrence/calendar").asText()).isEqualTo("FI");
        assertThat(awaitCycles(id, 2).findValuesAsText("amount")).containsExactly("500", "9900");
        expect(200, merchant.request().post("/v1/schedules/" + id + "/cancel"));
        expect(409, merchant.request().post("/v1/schedules/" + id + "/resume"));
        expect(409, merchant.request().post("/v1/sandbox/schedules/" + id + "/advance"));
    }

    @Test
    void theCustomerEndsItByAButtonAndNotByOpeningTheLink() {
        JsonNode schedule = create("month", ",'description':'<script>'");
        String id = schedule.get("id").asText();
        String page = URI.create(schedule.get("customer_url").asText()).getPath();

        assertThat(given().get(page).asString())
                .contains("&lt;script&gt;", page + "/end")
                .doesNotContain("<form");
        assertThat(given().get(page + "/end").asString()).contains("You cannot undo this", "<form");
        assertThat(get(id).get("status").asText()).isEqualTo("active");
        assertThat(given().post(page).asString()).contains("have ended").doesNotContain("<form");
        assertThat(get(id).get("status_reason").asText()).isEqualTo("customer");
        assertThat(given().get(page + "/end").asString()).contains("have ended").doesNotContain("<form");
        assertThat(given().get(page + "x").statusCode()).isEqualTo(404);
    }

    @Test
    void theCustomersPageLinksToWhatIsOwedAlsoOnceItsPaymentHasExpired() {
        JsonNode schedule =
                create("week", ",'discount_percent':5,'locale':'de','payment_url':'https://shop.example/pay'");
        String id = schedule.get("id").asText();
        String page = URI.create(schedule.get("customer_url").asText()).getPath();
        moveToNoonOf(today().plusDays(1));
        JsonNode first = awaitCycles(id, 1).get(0);
        assertThat(collections.ordersOf(id).get(0).cycle())
                .isEqualTo(new Billing.CycleTerms(
                        LocalDate.parse(first.get("due_date").asText()), 495));
        assertThat(given().get(page).asString()).contains("Fällig am", "94,05", "https://shop.example/pay?reference=");

        moveToNoonOf(today().plusDays(7));
        awaitCycles(id, 2);
        awaitStatus(id, "past_due");
        io.restassured.response.Response later = given().get(page);
        assertThat(later.asString())
                .containsSubsequence(
                        "Überfällig",
                        "https://pay.example/" + first.get("payment_id").asText(),
                        "Fällig am",
                        "https://shop.example/pay?reference=");
        assertThat(given().cookies(later.cookies()).get(page + "x").asString())
                .contains("Diese Seite kann nicht angezeigt werden");
    }

    @Test
    void theOperatorEndsASuspendedAccountsSchedulesAndMakesNone() {
        String path = "/v1/schedules/" + create("month", "").get("id").asText();
        Supplier<RequestSpecification> operator = () -> merchant.request(AccountStatus.SUSPENDED, Tenant.operator());

        assertThat(List.of(
                        expect(
                                403,
                                merchant.request(AccountStatus.SUSPENDED, null).get(path)),
                        expect(
                                403,
                                merchant.request(AccountStatus.SUSPENDED, Tenant.of(AccountType.RESELLER))
                                        .post(path + "/cancel")),
                        expect(
                                403,
                                operator.get()
                                        .body(body("month", "").replace('\'', '"'))
                                        .post("/v1/schedules")),
                        expect(403, operator.get().post(path + "/resume"))))
                .allSatisfy(refusal -> assertThat(refusal.get("code").asText()).isEqualTo("account_suspended"));
        expect(403, operator.get().body("{\"action\":\"create_schedule\"}").post(DAPIT));
        assertThat(expect(200, operator.get().post(path + "/cancel"))
                        .get("status")
                        .asText())
                .isEqualTo("cancelled");
        assertThat(expect(200, operator.get().get("/v1/schedules")).get("data")).hasSize(1);
    }

    @Test
    void aCredentialThatOnlyReadsIsNotShownTheCustomersLink() {
        JsonNode schedule = create("month", "");
        String path = "/v1/schedules/" + schedule.get("id").asText();
        Tenant reader = merchant.withScopes("*.read");

        assertThat(expect(200, reader.request().get(path)).get("customer_url").isNull())
                .isTrue();
        assertThat(expect(200, reader.request().get("/v1/schedules"))
                        .at("/data/0/customer_url")
                        .isNull())
                .isTrue();
        assertThat(expect(200, merchant.withScopes("schedules.write").request().get(path))
                        .get("customer_url"))
                .isEqualTo(schedule.get("customer_url"));
    }

    @Test
    void dapitCreatesUpdatesAndListsTheSameSchedules() {
        JsonNode made = expect(200, with(merchant, """
                {'action':'create_schedule','customer_name':'Ada','customer_email':'ada@shop.example','customer_phone':'','frequency':'monthly',
                 'amount':99.00,'discount_percent':5,'total_cycles':0,'order_items':[{'name':'Plan','qty':1,'price':99}]}""").post(DAPIT));
        assertThat(made.toString())
                .contains(
                        "\"success\":true",
                        "\"amount\":94.05",
                        "\"original_amount\":99.00",
                        "\"next_billing_date\":\"" + today().plusDays(1));

        String update = "{'schedule_id':'" + made.get("schedule_id")
                + "','status':'paused','amount':'10','frequency':'bimonthly'}";
        expect(404, with(Tenant.merchant(), update).post(DAPIT + "?action=update_schedule"));
        expect(403, with(merchant.withScopes("schedules.read"), update).post(DAPIT + "?action=update_schedule"));
        expect(200, with(merchant, update).post(DAPIT + "?action=update_schedule"));

        assertThat(expect(200, merchant.request().post(DAPIT + "?action=list_schedules&status=active"))
                        .get("schedules"))
                .isEmpty();
        assertThat(expect(200, merchant.request().get(DAPIT + "?action=list_schedules&status=paused"))
                        .toString())
                .contains("\"amount\":9.50", "bimonthly");
        assertThat(expect(200, merchant.request().get("/v1/schedules"))
                        .at("/data/0/recurrence/unit")
                        .asText())
                .isEqualTo("half_month");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "{} | action",
                "{'action':'create_schedule','customer_name':'Ada','frequency':'monthly','amount':1.005} | amount",
                "{'action':'create_schedule','customer_name':'Ada','frequency':'daily','amount':1} | frequency",
                "{'action':'create_schedule','customer_name':'Ada','frequency':'weekly','amount':1,'delivery_method':'sms'} | customer_phone",
                "{'action':'set_config','smtp_user':'shop@shop.example'} | smtp_pass"
            })
    void dapitRefusesInItsOwnWords(String body, String field) {
        JsonNode refusal = expect(400, with(merchant, body).post(DAPIT));

        assertThat(refusal.get("success").asBoolean(true)).isFalse();
        assertThat(refusal.get("error").asText()).startsWith(field);
    }

    @Test
    void theOpenApiDocumentShowsTheRealBodies() {
        JsonNode document = expect(200, given().get("/q/openapi?format=json"));

        assertThat(document.toString()).doesNotContain("RoutingContext");
        assertThat(document.at("/components/schemas/NewSchedule/required").toString())
                .contains("amount", "currency", "recurrence");
        assertThat(document.at("/components/schemas/ScheduleRecurrence/properties/calendar/type")
                        .asText())
                .isEqualTo("string");
        assertThat(document.at("/components/schemas/ScheduleRecurrence/properties/calendar")
                        .toString())
                .doesNotContain("enum", "$ref");
        assertThat(document.at("/paths/~1api~1recurring.php/post/requestBody/content")
                        .has("application/json"))
                .isTrue();
    }

    @Test
    void dapitNeedsAKey() {
        assertThat(expect(401, given().get(DAPIT)).get("error").asText()).contains("API key");
    }
}
