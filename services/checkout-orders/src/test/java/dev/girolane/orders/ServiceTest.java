package dev.girolane.orders;

import static dev.girolane.testkit.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.database.Database;
import dev.girolane.model.Mode;
import dev.girolane.model.Topic;
import dev.girolane.model.erasure.Erasure;
import dev.girolane.model.json.Json;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.model.schedule.Billing;
import dev.girolane.orders.payment.PaymentListener;
import dev.girolane.runtime.Digests;
import dev.girolane.testkit.RealServers;
import dev.girolane.testkit.Tenant;
import dev.girolane.testkit.TestClock;
import dev.girolane.testkit.TestKafka;
import io.quarkus.test.common.QuarkusTestResource;
import io.restassured.specification.RequestSpecification;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.junit.jupiter.api.AfterEach;

/** What the tests of this service share: a merchant of their own, and JSON with single quotes for double ones. */
@QuarkusTestResource(RealServers.class)
abstract class ServiceTest {
    /** An installation has one. */
    static final Tenant OPERATOR = Tenant.operator();

    @Inject
    TestClock clock;

    @Inject
    Database database;

    @Inject
    @RestClient
    StubCollections collections;

    final Tenant merchant = Tenant.merchant();

    @AfterEach
    void mendCollections() {
        collections.behave(StubCollections.Health.WELL);
    }

    static JsonNode add(Tenant owner, String path, String json) {
        return expect(201, with(owner, json).post("/v1/" + path));
    }

    static String idOf(JsonNode object) {
        return object.get("id").asText();
    }

    /** Announces a payment's status as {@code collections} would. */
    void announce(String payment, PaymentStatus status, long version) {
        announce(payment, status, version, clock.instant());
    }

    void announce(String payment, PaymentStatus status, long version, Instant settledAt) {
        Billing.PaymentRequest order = eventually()
                .until(() -> collections.order(payment), Optional::isPresent)
                .orElseThrow();
        TestKafka.send(
                Topic.PAYMENTS,
                TestKafka.event(
                        "payment." + Json.name(status),
                        order.account(),
                        payment,
                        new PaymentListener.News(
                                order.id(),
                                status,
                                version,
                                status == PaymentStatus.SETTLED ? settledAt : null,
                                order.metadata())));
    }

    /** Answers the data of the event that tells of it, which is the order's latest. */
    static JsonNode erase(Tenant owner, String email, String order) {
        TestKafka.send(
                Topic.ERASURES,
                TestKafka.event(
                        "erasure.requested",
                        owner.id(),
                        order,
                        new Erasure(
                                "era_" + order,
                                Mode.SANDBOX,
                                owner.id(),
                                Digests.sha256(email),
                                List.of(),
                                List.of(),
                                List.of(),
                                List.of())));
        return eventually()
                .until(
                        () -> TestKafka.about(Topic.ORDERS, Mode.SANDBOX, order).stream()
                                .filter(event -> event.get("type").asText().endsWith(".updated"))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow()
                .get("data");
    }

    static JsonNode awaitStatus(Tenant owner, String path, String status) {
        return eventually()
                .until(
                        () -> expect(200, owner.request().get(path)),
                        found -> found.get("status").asText().equals(status));
    }

    static RequestSpecification with(Tenant caller, String json) {
        return caller.request().body(json.replace('\'', '"'));
    }

    static JsonNode expect(int status, io.restassured.response.Response response) {
        assertThat(response.statusCode()).as(response.asString()).isEqualTo(status);
        return Json.read(response.asString(), JsonNode.class);
    }

    static List<String> badFields(io.restassured.response.Response response) {
        return expect(422, response).get("errors").findValuesAsText("field");
    }
}
