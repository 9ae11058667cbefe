package dev.girolane.collections.payin.payment;

import static dev.girolane.testkit.Eventually.eventually;
import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.collections.books.payment.ChangePayment;
import dev.girolane.collections.core.payment.AttemptRules;
import dev.girolane.collections.core.payment.Change;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.model.Mode;
import dev.girolane.model.Topic;
import dev.girolane.model.id.InstructionId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.instruction.InstructionView;
import dev.girolane.model.json.Json;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.model.schedule.Billing;
import dev.girolane.model.schedule.PaymentRequestBuilder;
import dev.girolane.model.service.InternalScope;
import dev.girolane.money.Bic;
import dev.girolane.money.Money;
import dev.girolane.testkit.Tenant;
import dev.girolane.testkit.TestKafka;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What the checkout and its e-mails say of money that does not simply pay a payment. The refund fee is 1.00. */
@QuarkusTest
class PayersMoneyIT extends MoneyServiceTest {
    private static final String SHOP =
            ",'success_url':'https://shop.example/thanks','failure_url':'https://shop.example/sorry','customer':{'email':'ada@shop.example'}";

    @Inject
    Database database;

    @Inject
    ChangePayment changer;

    @BeforeEach
    void chargeForRefunds() {
        changeTerms(merchant, "/fees", "rates", "[{'refund_fixed':100}]");
    }

    @Test
    void anOverpayerIsToldWhatComesBackAndTheFeeBeforeLeavingForTheShop() {
        JsonPath payment = ask(500, SHOP);
        own.book(800, reference(payment));

        String[] told = {
            "NOK 3.00 more than was due",
            "NOK 2.00 goes back to the account that it came from",
            "The fee for sending it back is NOK 1.00"
        };
        assertThat(comingBack(payment)).isEqualTo(path(payment));
        assertThat(page(payment)).contains(told).contains("https://shop.example/thanks?payment_id=");
        JsonNode mail = awaitMails(payment, 1).get(0);
        assertThat(mail.get("to").asText()).isEqualTo("ada@shop.example");
        assertThat(spaced(mail.get("text").asText()))
                .contains(told)
                .contains(path(payment))
                .doesNotContain("Paula", OwnAccount.PAYER_IBAN);
    }

    @Test
    void anExcessThatTheFeeWouldSwallowIsNotPromisedBack() {
        JsonPath payment = ask(500, SHOP + ",'locale':'de'");
        own.book(600, reference(payment));

        assertThat(List.of(
                        page(payment),
                        spaced(awaitMails(payment, 1).get(0).get("text").asText())))
                .allSatisfy(text ->
                        assertThat(text).contains("1,00 NOK gehen nicht zurück").doesNotContain("auf das Konto"));
    }

    @Test
    void anExactPayerGoesStraightToTheShopAndLaterSeesARefund() {
        JsonPath payment = ask(500, SHOP);
        own.book(500, reference(payment));
        assertThat(comingBack(payment)).startsWith("https://shop.example/thanks?");
        assertThat(page(payment)).doesNotContain("id=\"money\"");

        refund(payment, ",'amount':200");
        assertThat(page(payment)).contains("has ordered a refund of NOK 2.00").doesNotContain("The fee");
    }

    @Test
    void aCancelledPaymentSaysThatItsPartGoesBack() {
        JsonPath payment = ask(500, SHOP);
        own.book(300, reference(payment));
        post(merchant, "/v1/payments/" + payment.getString("id") + "/cancel", "{}", 200);

        assertThat(comingBack(payment)).isEqualTo(path(payment));
        assertThat(page(payment))
                .contains("was cancelled", "NOK 3.00 has arrived that this payment cannot take", "NOK 2.00 goes back");
        assertThat(spaced(awaitMails(payment, 1).get(0).get("text").asText())).contains("NOK 2.00 goes back");
    }

    @Test
    void anExpiredPaymentSaysThatItsPartIsHeld() {
        JsonPath payment = ask(500, SHOP + ",'expires_in':60");
        own.book(300, reference(payment));
        clock.advance(Duration.ofSeconds(61));

        assertThat(page(payment))
                .contains("has expired", "NOK 3.00 has arrived, which is less than was due. It is being held");
        assertThat(awaitMails(payment, 1).get(0).get("text").asText()).contains("It is being held");
    }

    @Test
    void aRefusedPaymentSaysThatItsPartIsHeldOnceItsTimeIsUp() {
        JsonPath payment = ask(500, SHOP + ",'expires_in':60");
        PaymentId id = new PaymentId(payment.getString("id"));
        InstructionId attempt = rule(id, known -> AttemptRules.start(known, new Bic("SANDDEFF"), clock.instant()))
                .openAttempts()
                .get(0)
                .id();
        rule(
                id,
                known -> AttemptRules.hear(
                        known,
                        new InstructionView(attempt, id, 3, InstructionStatus.FAILED, FailureReason.DECLINED, null)));
        own.book(300, reference(payment));
        clock.advance(Duration.ofSeconds(61));

        assertThat(awaitMails(payment, 1).get(0).get("text").asText()).contains("It is being held");
    }

    @Test
    void moneyFromAnUnnamedAccountIsNotSaidToBeOnItsWay() {
        JsonPath payment = ask(500, "");
        own.book(800, reference(payment), "Paula Payer", null);

        assertThat(page(payment))
                .contains("NOK 2.00 could not be sent back yet")
                .doesNotContain("goes back");
    }

    @Test
    void aStrangersCentsCannotFillTheCustomersInbox() {
        JsonPath payment = ask(500, SHOP);
        own.book(500, reference(payment));
        for (int cents = 1; cents <= 6; cents++) {
            own.book(cents, reference(payment), "Stranger", STRANGER_IBAN);
            Statement waiting = Statement.of(
                    "SELECT subject FROM job WHERE kind = 'mail-payer' AND subject = ?", payment.getString("id"));
            eventually()
                    .until(() -> database.list(waiting, row -> row.text("subject"))
                            .await()
                            .indefinitely()
                            .isEmpty());
        }

        assertThat(database.one(
                                Statement.of(
                                        "SELECT sent FROM payer_mail WHERE payment_id = ?", payment.getString("id")),
                                row -> row.integer("sent"))
                        .await()
                        .indefinitely())
                .isEqualTo(5);
        awaitMails(payment, 5);
    }

    @Test
    void aCycleShowsItsDueDateAndDiscountAndTakesATransferAfterItsPaymentHasExpired() {
        PaymentId id = PaymentId.next(clock.instant());
        Billing.PaymentRequest order = PaymentRequestBuilder.paymentRequest()
                .id(id)
                .account(merchant.id())
                .mode(Mode.LIVE)
                .merchantName("Gym")
                .amount(new Money(9405, own.account().currency()))
                .items(List.of())
                .metadata(Map.of(Billing.SCHEDULE_KEY, "sch_1"))
                .expiresAt(clock.instant().plusSeconds(60))
                .cycle(new Billing.CycleTerms(LocalDate.of(2027, 3, 4), 495))
                .build();
        Tenant.service(InternalScope.BILLING.wireName())
                .body(Json.write(new Billing.PaymentRequests(List.of(order))))
                .post("/internal/billing/payments")
                .then()
                .statusCode(200);
        JsonPath payment = get(merchant, "/v1/payments/" + id);
        assertThat(page(payment)).contains("4 March 2027", "NOK 99.00", "Discount", "-NOK 4.95");

        clock.advance(Duration.ofSeconds(61));
        assertThat(page(payment))
                .contains("It is still owed", "data-copy=\"94.05\"")
                .doesNotContain("new link");
        own.book(9405, reference(payment));
        assertThat(page(payment)).contains("Payment received");
    }

    private Payment rule(PaymentId id, Function<Payment, Change> rule) {
        return database.transaction(transaction -> changer.apply(transaction, id, rule))
                .await()
                .indefinitely();
    }

    private static String path(JsonPath payment) {
        return "/checkout/" + payment.getString("id");
    }

    private static String page(JsonPath payment) {
        return spaced(given().get(path(payment)).asString());
    }

    private static String comingBack(JsonPath payment) {
        return given().redirects().follow(false).get(path(payment) + "/return").header("Location");
    }

    /** Writes each amount with one plain space beside its currency. */
    private static String spaced(String text) {
        return text.replace('\u00a0', ' ').replaceAll("NOK(?=\\d)", "NOK ");
    }

    private static List<JsonNode> awaitMails(JsonPath payment, int count) {
        return eventually()
                .until(
                        () -> TestKafka.about(Topic.MESSAGES, Mode.LIVE, payment.getString("id")),
                        found -> found.size() == count)
                .stream()
                .map(event -> event.get("data"))
                .toList();
    }
}
