package dev.girolane.acceptance.release.recording;

import static dev.girolane.acceptance.release.Api.id;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.acceptance.release.Api;
import dev.girolane.acceptance.release.BankFeed;
import java.time.LocalDate;
import java.time.ZoneOffset;

/** Schedules that are paid by link and by standing order. */
final class ScheduleHistories {
    private final Stage stage;
    private final Tenant merchant;
    private final Api api;

    ScheduleHistories(Stage stage) {
        this.stage = stage;
        this.merchant = stage.merchantOf(stage.reseller("Schedules reseller"), "Schedules");
        this.api = merchant.api();
    }

    void tell() {
        byLink();
        byStandingOrder();
        JsonNode paused = api.with("Idempotency-Key", "paused").post("/v1/schedules", """
                {'amount':500,'currency':'EUR','customer':{'email':'first@example.com'},
                 'recurrence':{'unit':'month','end_of_month':true,'calendar':'target'}}""");
        api.post("/v1/schedules/" + id(paused) + "/pause");
        api.post("/api/recurring.php", """
                {'action':'create_schedule','amount':12.50,'currency':'EUR','frequency':'monthly','customer_name':'First Payer',
                 'customer_email':'first@example.com','description':'Membership','start_date':'%s'}""", LocalDate.now(ZoneOffset.UTC).plusDays(20));
    }

    private void byLink() {
        String path = "/v1/schedules/" + id(api.post("/v1/schedules", """
                {'amount':9900,'currency':'EUR','discount_percent':5,'reference':'rent','description':'A desk','metadata':{'desk':'3'},
                 'customer':{'name':'First Payer','email':'first@example.com','phone':'+358401234567'},'delivery':'both','locale':'fi',
                 'items':[{'name':'Desk','quantity':1,'unit_amount':9900}],'payment_url':'https://shop.example/pay',
                 'recurrence':{'unit':'week','every':2},'time_zone':'Europe/Helsinki','total_cycles':12,'days_until_due':5,
                 'reminder_days':[2],'pause_after_unpaid':6}"""));
        String advance = path.replace("/v1/", "/v1/sandbox/") + "/advance";
        api.post(advance);
        JsonNode first = api.await(path + "/cycles", "data/0/status", "open").at("/data/0");
        api.post("/v1/sandbox/payments/" + first.get("payment_id").asText() + "/pay", "{'outcome':'approve'}");
        api.await(path + "/cycles", "data/0/status", "paid");
        api.post(advance);
        api.await(path + "/cycles", "data/0/status", "open");
        stage.leave("schedule with an open cycle", merchant, path);
    }

    private void byStandingOrder() {
        JsonNode schedule = api.post("/v1/schedules", """
                {'amount':2500,'currency':'EUR','customer':{'email':'first@example.com'},'start_date':'%s','total_cycles':6,
                 'recurrence':{'unit':'month'},'standing_order':true}""", LocalDate.now(ZoneOffset.UTC));
        String path = "/v1/schedules/" + id(schedule);
        api.await(path + "/cycles", "data/0/status", "open");
        String page = schedule.get("customer_url").asText();
        Api customer = api.anonymous();
        Pages.approve(
                customer,
                Pages.redirect(customer.postForm(page + "/standing-order", "bank=SANDDEFF")),
                BankFeed.of(stage.operator, "EUR").person(api, "First Payer").iban());
        customer.send("GET", page, "");
        api.await(path, "standing_order/bank_status", "approved");
        api.await(path + "/cycles", "data/0/status", "paid");
    }
}
