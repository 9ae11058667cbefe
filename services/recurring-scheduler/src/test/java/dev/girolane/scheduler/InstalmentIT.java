package dev.girolane.scheduler;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.Mode;
import dev.girolane.model.account.KybStatus;
import dev.girolane.model.json.Json;
import dev.girolane.model.order.Instalments;
import dev.girolane.model.order.InstalmentsBuilder;
import dev.girolane.model.order.OrderId;
import dev.girolane.model.schedule.ScheduleId;
import dev.girolane.model.schedule.ScheduleView;
import dev.girolane.money.Money;
import dev.girolane.testkit.Tenant;
import io.quarkus.test.junit.QuarkusTest;
import java.net.URI;
import java.util.Currency;
import org.junit.jupiter.api.Test;

@QuarkusTest
class InstalmentIT extends ServiceTest {
    @Test
    void aLeaseIsStartedOnceAndItsCustomerCannotEndIt() {
        ScheduleId id = ScheduleId.next(clock.instant());
        String lease = Json.write(InstalmentsBuilder.instalments()
                .id(id)
                .mode(Mode.SANDBOX)
                .account(merchant.id())
                .amount(new Money(36_375, Currency.getInstance("EUR")))
                .months(24)
                .customer(new ScheduleView.Customer("Fjord AB", "billing@fjord.example", null))
                .locale("en")
                .timeZone("Europe/Stockholm")
                .order(OrderId.next("fin", clock.instant()))
                .description("Leasing")
                .creditor(new Instalments.Creditor("Lessor", null, KybStatus.APPROVED))
                .build());

        Tenant.service("billing")
                .body(lease)
                .post("/internal/instalments")
                .then()
                .statusCode(403);
        Tenant.service("instalments")
                .body(lease)
                .post("/internal/instalments")
                .then()
                .statusCode(204);
        Tenant.service("instalments")
                .body(lease)
                .post("/internal/instalments")
                .then()
                .statusCode(204);

        assertThat(expect(200, merchant.request().get("/v1/schedules")).get("data"))
                .hasSize(1);
        String page = URI.create(get(id.value()).get("customer_url").asText()).getPath();
        assertThat(given().post(page).asString()).contains("Leasing").doesNotContain("<form");
        assertThat(get(id.value()).toString())
                .contains("\"status\":\"active\"", "\"amount\":36375", "\"total_cycles\":24");
        advance(id.value());
        assertThat(awaitMessages(id.value(), 1).get(0).get("text").asText())
                .contains("363.75")
                .doesNotContain(page);
    }
}
