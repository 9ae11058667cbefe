package dev.girolane.scheduler;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.events.Mode;
import dev.girolane.events.account.KybStatus;
import dev.girolane.events.json.Json;
import dev.girolane.events.order.Instalments;
import dev.girolane.events.order.OrderId;
import dev.girolane.events.schedule.ScheduleId;
import dev.girolane.events.schedule.ScheduleView;
import dev.girolane.money.Money;
import dev.girolane.testkit.Tenant;
import io.quarkus.test.junit.QuarkusTest;
import java.net.URI;
import java.util.Currency;
import org.junit.jupiter.api.Test;

@QuarkusTest
class InstalmentTest extends ServiceTest {
    @Test
    void aLeaseIsStartedOnceAndItsCustomerCannotEndIt() {
        ScheduleId id = ScheduleId.next(clock.instant());
        String lease = Json.write(new Instalments(
                id,
                Mode.SANDBOX,
                merchant.id(),
                new Money(36_375, Currency.getInstance("EUR")),
                24,
                new ScheduleView.Customer("Fjord AB", "billing@fjord.example", null),
                "en",
                "Europe/Stockholm",
                OrderId.next("fin", clock.instant()),
                "Leasing",
                new Instalments.Creditor("Lessor", null, KybStatus.APPROVED)));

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
