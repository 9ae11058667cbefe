package dev.girolane.scheduler;

import static dev.girolane.testkit.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.model.Mode;
import dev.girolane.model.Topic;
import dev.girolane.model.json.Json;
import dev.girolane.scheduler.billing.Timers;
import dev.girolane.testkit.RealServers;
import dev.girolane.testkit.Tenant;
import dev.girolane.testkit.TestClock;
import dev.girolane.testkit.TestKafka;
import io.quarkus.test.common.QuarkusTestResource;
import io.restassured.specification.RequestSpecification;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.junit.jupiter.api.AfterEach;

/** What the tests of this service share: a merchant of their own, and a clock that they move. */
@QuarkusTestResource(RealServers.class)
abstract class ServiceTest {
    @Inject
    TestClock clock;

    @Inject
    Timers timers;

    @Inject
    Database database;

    @Inject
    @RestClient
    StubCollections collections;

    final Tenant merchant = Tenant.merchant();

    /** Or the next test's year would bill this one's schedules. */
    @AfterEach
    void stopBilling() {
        collections.loseAnswers(false);
        database.execute(Statement.of("UPDATE schedule SET bill_at = NULL"))
                .await()
                .indefinitely();
    }

    /** @param fields more of the JSON, each with a comma before it and single quotes for double ones */
    JsonNode create(String unit, String fields) {
        return expect(201, with(merchant, body(unit, fields)).post("/v1/schedules"));
    }

    static String body(String unit, String fields) {
        return "{'amount':9900,'currency':'eur','customer':{'name':'Ada','email':'ada@shop.example','phone':'0047 123 45 678'},'recurrence':{'unit':'"
                + unit + "'}" + fields + "}";
    }

    JsonNode get(String path) {
        return expect(200, merchant.request().get("/v1/schedules/" + path));
    }

    JsonNode advance(String id) {
        return expect(200, merchant.request().post("/v1/sandbox/schedules/" + id + "/advance"));
    }

    /** Newest first, once there are that many and each has its payment. */
    JsonNode awaitCycles(String id, int count) {
        return eventually()
                .until(
                        () -> get(id + "/cycles?limit=200").get("data"),
                        cycles -> cycles.size() == count
                                && !cycles.findValuesAsText("status").contains("pending"));
    }

    JsonNode awaitStatus(String id, String status) {
        return eventually()
                .until(
                        () -> get(id),
                        schedule -> schedule.get("status").asText().equals(status));
    }

    List<JsonNode> awaitMessages(String id, int count) {
        return eventually()
                .until(() -> TestKafka.about(Topic.MESSAGES, Mode.SANDBOX, id), found -> found.size() == count)
                .stream()
                .map(event -> event.get("data"))
                .toList();
    }

    LocalDate today() {
        return LocalDate.now(clock);
    }

    void moveToNoonOf(LocalDate day) {
        pass(Duration.between(clock.instant(), day.atTime(12, 0).toInstant(ZoneOffset.UTC)));
    }

    void pass(Duration time) {
        clock.advance(time);
        timers.wake();
    }

    static RequestSpecification with(Tenant caller, String json) {
        return caller.request().body(json.replace('\'', '"'));
    }

    static JsonNode expect(int status, io.restassured.response.Response response) {
        assertThat(response.statusCode()).as(response.asString()).isEqualTo(status);
        return Json.read(response.asString(), JsonNode.class);
    }
}
