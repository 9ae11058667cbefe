package dev.girolane.acceptance.books;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DirectDebitIT {
    private final Merchant club = Merchant.open();

    @Test
    void aBatchIsCollectedLessItsRejectAndOneDebitIsRefunded() {
        String iban = bankAccount(0);
        String account = create(
                "/v1/collection-accounts",
                "{'iban':'%s','currency':'EUR','holder':'Club','feed':'bank'}".formatted(iban));
        String member = bankAccount(10_000);
        String closed = bankAccount(10_000);
        post("/v1/sandbox/bank-accounts/" + closed + "/debit-refusal", "{'reason_code':'AC04'}", 200);
        String kept = bill(member, 1_000);
        String refunded = bill(member, 2_000);
        String rejected = bill(closed, 4_000);

        String batch = create("/v1/debit-batches", "{'collection_account_id':'" + account + "'}");
        post("/v1/sandbox/debit-batches/" + batch + "/submit", "{'collect_now':true}", 200);
        assertThat(club.payment(rejected).get("reason_code").asText()).isEqualTo("AC04");
        String large = "<Document><OrgnlGrpInfAndSts><OrgnlMsgId>%s</OrgnlMsgId></OrgnlGrpInfAndSts>%s</Document>"
                .formatted(batch, " ".repeat(2 << 20));
        assertThat(post("/v1/debit-batches/status-reports", large, 200).get("failed"))
                .isEmpty();
        club.awaitStatus(kept, "settled");
        club.awaitStatus(refunded, "settled");
        post("/v1/sandbox/payments/" + refunded + "/debit", "{'outcome':'refund','charge':300}", 200);

        assertThat(club.awaitStatus(refunded, "reversed").get("reason_code").asText())
                .isEqualTo("MD06");
        assertThat(List.of(
                        atBank(member),
                        atBank(iban),
                        club.balance("EUR").get("own_funds").asLong()))
                .containsExactly(9_000L, 700L, 700L);
    }

    @Test
    void onTheOperatorsAccountAMerchantCollectsOneDebitAndEndsItsHold() {
        String bill = bill(bankAccount(10_000), 1_000);

        post("/v1/sandbox/payments/" + bill + "/debit", "{'outcome':'collect'}", 200);
        club.awaitStatus(bill, "settled");
        assertThat(club.balance("EUR").get("available").asLong()).isZero();
        post("/v1/sandbox/payments/" + bill + "/debit", "{'outcome':'release'}", 200);

        assertThat(club.balance("EUR").get("available").asLong()).isPositive();
    }

    @Test
    void aScheduleAnnouncesItsDebitAndCallsItOffWhenItIsCancelled() {
        String customer = create("/v1/customers", "{'name':'A member','email':'member@club.example'}");
        LocalDate today = LocalDate.now(ZoneOffset.UTC);
        create(
                "/v1/mandates",
                "{'customer_id':'%s','scheme':'core','iban':'%s','signed_on':'%s'}"
                        .formatted(customer, bankAccount(0), today.minusMonths(1)));
        String schedule = create(
                "/v1/schedules",
                "{'amount':1250,'currency':'EUR','customer_id':'%s','direct_debit':true,'start_date':'%s','recurrence':{'unit':'month'}}"
                        .formatted(customer, today.plusDays(10)));
        awaitMail("will be debited");
        JsonNode payment = club.api().get("/v1/payments").expect(200).at("/data/0");
        assertThat(LocalDate.parse(payment.get("due_date").asText())).isAfterOrEqualTo(today.plusDays(14));

        post("/v1/schedules/" + schedule + "/cancel", "", 200);
        assertThat(club.awaitStatus(payment.get("id").asText(), "cancelled")
                        .at("/debits/0/status")
                        .asText())
                .isEqualTo("withdrawn");
        awaitMail("is called off");
    }

    @Test
    void oneListBringsMembersWithMandatesAndSchedulesAndAPauseCallsOffOnlyAnOpenEndedOnesDebit() {
        LocalDate today = LocalDate.now(ZoneOffset.UTC);
        String members = """
          Member no.;Name;E-mail;IBAN;Mandate ID;Mandate date;Fee;Interval;Start date;Description;Instalments
          1;Ada;ada@club.example;DE89370400440532013000;M-1;%1$s;12.50;monthly;%2$s;Rowing;
          1;Ada;ada@club.example;DE02120300000000202051;M-2;%1$s;30.00;monthly;%2$s;Boat;3
          """.formatted(today.minusYears(1), today.plusDays(10));
        String schedules = "/v1/schedule-imports?currency=EUR";
        assertThat(club.api()
                        .post(schedules + "&dry_run=true", members)
                        .expect(200)
                        .get("mandates_created")
                        .asInt())
                .isEqualTo(2);
        assertThat(club.api().get("/v1/mandates").expect(200).get("data")).isEmpty();

        club.api().post(schedules, members).expect(201);

        JsonNode asCustomers = club.api().post("/v1/customer-imports", members).expect(201);
        assertThat(Stream.of("customers_unchanged", "mandates_created", "open_items_created")
                        .map(count -> asCustomers.get(count).asInt()))
                .containsExactly(1, 0, 0);
        Platform.eventually()
                .until(() ->
                        club.api().get("/v1/payments").expect(200).get("data").size() == 2);
        String rowing = debitUnder("M-1", 1_250);
        String boat = debitUnder("M-2", 3_000);
        // The boat's comes first, so that anything it sets off is ahead of what the test waits for.
        Stream.of(boat, rowing)
                .forEach(bill -> post(
                        "/v1/schedules/"
                                + club.payment(bill).at("/metadata/schedule_id").asText() + "/pause",
                        "",
                        200));
        club.awaitStatus(rowing, "cancelled");
        assertThat(club.payment(boat).at("/debits/0/status").asText()).isEqualTo("scheduled");
    }

    private String debitUnder(String reference, long amount) {
        String mandate = club.api()
                .get("/v1/mandates?reference=" + reference)
                .expect(200)
                .at("/data/0/id")
                .asText();
        JsonNode bill =
                club.api().get("/v1/payments?mandate_id=" + mandate).expect(200).at("/data/0");
        assertThat(bill.get("amount").asLong()).isEqualTo(amount);
        return bill.get("id").asText();
    }

    private void awaitMail(String text) {
        Platform.eventually()
                .untilAsserted(
                        () -> assertThat(club.api().get("/v1/sandbox/messages").body())
                                .contains(text));
    }

    private String bill(String iban, long amount) {
        String mandate = create(
                "/v1/mandates",
                "{'customer_id':'%s','scheme':'core','iban':'%s','signed_on':'%s','notice_days':2}"
                        .formatted(
                                create("/v1/customers", "{'name':'A member'}"),
                                iban,
                                LocalDate.now(ZoneOffset.UTC).minusMonths(1)));
        return create("/v1/payments", "{'amount':%d,'currency':'EUR','mandate_id':'%s'}".formatted(amount, mandate));
    }

    private String bankAccount(long balance) {
        return post("/v1/sandbox/bank-accounts", "{'holder':'Club','currency':'EUR','balance':" + balance + "}", 201)
                .get("iban")
                .asText();
    }

    private long atBank(String iban) {
        return club.api()
                .get("/v1/sandbox/bank-accounts/" + iban)
                .expect(200)
                .get("balance")
                .asLong();
    }

    private String create(String path, String body) {
        return post(path, body, 201).get("id").asText();
    }

    private JsonNode post(String path, String body, int status) {
        return club.api().post(path, body.replace('\'', '"')).expect(status);
    }
}
