package dev.girolane.orders;

import static dev.girolane.testkit.Eventually.eventually;
import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.database.Statement;
import dev.girolane.model.Mode;
import dev.girolane.model.Topic;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.model.schedule.Billing;
import dev.girolane.orders.invoice.CloseMonths;
import dev.girolane.orders.partner.rules.Market;
import dev.girolane.orders.partner.rules.TaxNumber;
import dev.girolane.testkit.Tenant;
import dev.girolane.testkit.TestKafka;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.net.URI;
import java.time.Duration;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

@QuarkusTest
class PartnerIT extends ServiceTest {
    private static final String ORDERS = "/api/partner-checkout/orders";
    private static final AtomicLong NEXT_NUMBER = new AtomicLong(51_000_000_000L);

    @Inject
    CloseMonths closer;

    private final Tenant reseller = Tenant.of(AccountType.RESELLER);

    @Test
    void anOrderCanBeCancelledFor60DaysAndNoLonger() {
        String early = "{'order_id':" + signUp().get("order_id") + "}";
        JsonNode late = signUp().get("order_id");

        clock.advance(Duration.ofDays(60).minusHours(1));
        expect(200, with(reseller, early).post(ORDERS + "/cancel"));
        clock.advance(Duration.ofHours(2));

        assertThat(expect(409, with(reseller, "{'order_id':" + late + "}").post(ORDERS + "/cancel"))
                        .get("detail")
                        .asText())
                .contains("60 days");
        assertThat(expect(200, reseller.request().get(ORDERS + "/" + late))
                        .get("cancellable")
                        .asBoolean())
                .isFalse();
    }

    @Test
    void aMonthBecomesOneInvoiceThatItsPaymentSettlesAndALaterCancellationIsCredited() {
        YearMonth month = moveToNextMonth();
        JsonNode first = signUp();
        signUp();
        moveToNextMonth();

        JsonNode invoice = eventually()
                .until(this::invoices, found -> found.at("/0/payment_id").isTextual())
                .get(0);
        assertThat(invoice.toString())
                .contains("\"month\":\"" + month
                        + "\",\"currency\":\"AUD\",\"subtotal\":13666,\"discount\":0,\"tax\":1366,\"total\":15032");
        assertThat(expect(200, reseller.request().get("/v1/partner-invoices/" + idOf(invoice) + "/lines"))
                        .get("data"))
                .hasSize(2);
        String payment = invoice.get("payment_id").asText();
        announce(payment, PaymentStatus.SETTLED, 3);
        awaitStatus(reseller, "/v1/partner-invoices/" + idOf(invoice), "settled");
        assertThat(collections.order(payment).orElseThrow())
                .extracting(
                        Billing.PaymentRequest::account, order -> order.amount().minorUnits())
                .containsExactly(OPERATOR.id(), 15_032L);
        assertThat(eventually()
                        .until(
                                () -> TestKafka.about(Topic.MESSAGES, Mode.SANDBOX, idOf(invoice)),
                                found -> found.size() == 1)
                        .toString())
                .contains("150.32 AUD", payment);

        expect(200, with(reseller, "{'order_id':" + first.get("order_id") + "}").post(ORDERS + "/cancel"));
        moveToNextMonth();

        assertThat(eventually()
                        .until(this::invoices, found -> found.size() == 2)
                        .at("/0/total")
                        .asLong())
                .isEqualTo(-7_516);
    }

    @Test
    void anInvoiceThatWasPaidAnotherWayIsNotOpenedByMoreNewsOfTheSameReversal() {
        moveToNextMonth();
        signUp();
        moveToNextMonth();
        JsonNode invoice = eventually()
                .until(this::invoices, found -> found.at("/0/payment_id").isTextual())
                .get(0);
        String path = "/v1/partner-invoices/" + idOf(invoice);
        String payment = invoice.get("payment_id").asText();
        announce(payment, PaymentStatus.SETTLED, 2);
        awaitStatus(reseller, path, "settled");
        announce(payment, PaymentStatus.REVERSED, 3);
        awaitStatus(reseller, path, "open");
        JsonNode settled = expect(200, OPERATOR.request().post(path + "/settle"));

        announce(payment, PaymentStatus.REVERSED, 4);

        eventually()
                .until(() -> database.first(
                                Statement.of(
                                        "SELECT id FROM partner_invoice WHERE payment_id = ? AND payment_version = 4",
                                        payment),
                                row -> true)
                        .await()
                        .indefinitely()
                        .isPresent());
        assertThat(expect(200, reseller.request().get(path))).isEqualTo(settled);
    }

    @Test
    void erasingTheCustomerOfACancelledOrderIsANewVersion() {
        expect(
                200,
                with(reseller, "{'order_id':" + signUp().get("order_id") + "}").post(ORDERS + "/cancel"));
        JsonNode order =
                expect(200, reseller.request().get("/v1/partner-orders")).at("/data/0");

        JsonNode told = erase(reseller, order.at("/customer/email").asText(), idOf(order));

        assertThat(told.get("version").asInt()).isEqualTo(3);
        assertThat(expect(200, reseller.request().get("/v1/partner-orders/" + idOf(order)))
                        .get("version"))
                .isEqualTo(told.get("version"));
    }

    @Test
    void aPasswordLinkLastsSevenDaysAndGuessingIsCutShort() {
        signUp();
        String order =
                idOf(expect(200, reseller.request().get("/v1/partner-orders")).at("/data/0"));
        URI stale = link(order, 2);
        clock.advance(Duration.ofDays(7));
        given().get(stale.getPath() + "?" + stale.getQuery()).then().statusCode(410);

        expect(200, reseller.request().post("/v1/partner-orders/" + order + "/welcome-email"));
        URI fresh = link(order, 3);
        given().formParam("ticket", fresh.getQuery().substring("ticket=".length()))
                .formParam("password", "a long enough phrase")
                .post(fresh.getPath())
                .then()
                .statusCode(200);
        String page = fresh.getPath().replace("/password", "");
        given().formParam("password", "a guess").post(page).then().statusCode(401);
        database.execute(Statement.of(
                        "UPDATE partner_customer SET sign_ins = sign_ins + 9 WHERE id = ?",
                        page.substring("/customers/".length())))
                .await()
                .indefinitely();

        given().formParam("password", "a long enough phrase").post(page).then().statusCode(429);
        clock.advance(Duration.ofMinutes(15));
        given().formParam("password", "a long enough phrase").post(page).then().statusCode(200);
    }

    private static URI link(String order, int messages) {
        String text = eventually()
                .until(() -> TestKafka.about(Topic.MESSAGES, Mode.SANDBOX, order), found -> found.size() == messages)
                .get(messages - 1)
                .at("/data/text")
                .asText();
        return URI.create(text.lines()
                .filter(line -> line.contains("ticket="))
                .findFirst()
                .orElseThrow());
    }

    private YearMonth moveToNextMonth() {
        YearMonth next = YearMonth.now(clock).plusMonths(1);
        clock.advance(
                Duration.between(clock.instant(), next.atDay(1).atTime(1, 0).toInstant(ZoneOffset.UTC)));
        closer.wake();
        return next;
    }

    private JsonNode invoices() {
        return expect(200, reseller.request().get("/v1/partner-invoices")).get("data");
    }

    private JsonNode signUp() {
        JsonNode plan = add(
                OPERATOR,
                "partner-products",
                "{'name':'Plan','type':'subscription','billing_cycle':'annual','prices':[{'currency':'AUD','unit_amount':6833}]}");
        String abn = Stream.generate(NEXT_NUMBER::incrementAndGet)
                .map(String::valueOf)
                .filter(digits -> new TaxNumber(Market.AU, digits).hasRightCheckDigits())
                .findFirst()
                .orElseThrow();
        return expect(
                200,
                with(reseller, """
                {'dry_run':false,'send_customer_welcome_email':true,'customer':{'first_name':'Ada','last_name':'Ng','email':'%1$s@client.example','phone':'0400'},
                'company':{'legal_name':'Reef Pty','abn':'%1$s'},'billing_address':{'address_1':'1 Quay St','city':'Cairns','postcode':'4870','zone_code':'qld'},'order':{'product_id':%2$s}}""".formatted(abn, plan.get("number")))
                        .header("Idempotency-Key", abn)
                        .post(ORDERS));
    }
}
