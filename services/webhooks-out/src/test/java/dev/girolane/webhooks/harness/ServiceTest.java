package dev.girolane.webhooks.harness;

import static dev.girolane.testkit.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.model.CloudEvent;
import dev.girolane.model.CloudEventBuilder;
import dev.girolane.model.Mode;
import dev.girolane.model.Topic;
import dev.girolane.model.TraceParent;
import dev.girolane.model.account.AccountStatus;
import dev.girolane.model.account.AccountType;
import dev.girolane.model.account.AccountView;
import dev.girolane.model.account.KybStatus;
import dev.girolane.model.delivery.WebhookRequest;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.EventId;
import dev.girolane.model.json.Json;
import dev.girolane.testkit.RealServers;
import dev.girolane.testkit.Tenant;
import dev.girolane.testkit.TestClock;
import dev.girolane.testkit.TestKafka;
import dev.girolane.webhooks.dispatch.Dispatcher;
import io.quarkus.test.common.QuarkusTestResource;
import io.restassured.specification.RequestSpecification;
import jakarta.inject.Inject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** What the tests of this service share: a merchant of their own, and ways to make things happen to it. */
@QuarkusTestResource(RealServers.class)
@QuarkusTestResource(LocalPorts.class)
public abstract class ServiceTest {
    @Inject
    protected TestClock clock;

    @Inject
    protected Receiver receiver;

    @Inject
    protected StubResolver names;

    @Inject
    protected Database database;

    @Inject
    Dispatcher dispatcher;

    protected final Tenant merchant = Tenant.merchant();

    public record Thing(String id, long version) {}

    public record Hook(Tenant owner, String id, String secret, Receiver.Listener site) {
        public String path() {
            return "/v1/webhook-endpoints/" + id;
        }

        public JsonNode post(String action, int status) {
            return expect(status, owner.request().post(path() + action));
        }

        public JsonNode deliveries() {
            return get(owner, "/v1/webhook-deliveries?limit=200&endpoint_id=" + id)
                    .get("data");
        }

        /** The newest delivery, once that many of its attempts are in the log. */
        public JsonNode afterAttempts(int count) {
            return eventually()
                    .until(
                            () -> deliveries().path(0),
                            delivery -> delivery.path("attempts").size() == count);
        }

        public List<String> ids() {
            return site.received().stream()
                    .map(webhook -> webhook.header("webhook-id"))
                    .toList();
        }
    }

    /** @param fields more of the request's JSON, each with a comma before it and single quotes for double ones */
    protected Hook subscribe(Tenant owner, String fields) {
        Receiver.Listener site = receiver.listen();
        JsonNode endpoint = expect(
                201, with(owner, "{'url':'" + site.url() + "'" + fields + "}").post("/v1/webhook-endpoints"));
        return new Hook(
                owner, endpoint.get("id").asText(), endpoint.get("secret").asText(), site);
    }

    protected CloudEvent<Record> event(Mode mode, String type, AccountId account, String subject, Record data) {
        Instant now = clock.instant();
        return CloudEventBuilder.<Record>cloudEvent()
                .specversion("1.0")
                .id(EventId.next(now))
                .source("/girolane/test")
                .type(type)
                .subject(subject)
                .time(now)
                .datacontenttype("application/json")
                .mode(mode)
                .traceparent(TraceParent.start())
                .data(data)
                .accountid(account)
                .build();
    }

    /** Answers the event's id. All of an account's events have one key, so they are taken in in this order. */
    protected String publish(Tenant account, String type) {
        CloudEvent<Record> event =
                event(account.mode(), type, account.id(), "pay_" + account.id(), new Thing("pay_" + account.id(), 2));
        TestKafka.send(Topic.PAYMENTS, event);
        return event.id().value();
    }

    protected void request(WebhookRequest request) {
        TestKafka.send(Topic.DELIVERIES, event(Mode.SANDBOX, "webhook.requested", merchant.id(), "ord_1", request));
    }

    protected void awaitLogged(Tenant account, String event) {
        eventually().until(() -> account.request().get("/v1/events/" + event).statusCode() == 200);
    }

    protected void advance(Duration by) {
        clock.advance(by);
        database.transaction(transaction -> Steps.done().invoke(() -> dispatcher.wakeAfterCommit(transaction)))
                .await()
                .indefinitely();
    }

    protected String query(String sql, Object... parameters) {
        return database.one(Statement.of("SELECT (" + sql + ")::text AS answer", parameters), row -> row.text("answer"))
                .await()
                .indefinitely();
    }

    protected static AccountView account(AccountId id, AccountType type, AccountId reseller) {
        return new AccountView(
                id, 1, 1, type, "Test Shop", reseller, AccountStatus.ACTIVE, KybStatus.APPROVED, 200, Instant.EPOCH);
    }

    protected static RequestSpecification with(Tenant caller, String json) {
        return caller.request().body(json.replace('\'', '"'));
    }

    protected static JsonNode get(Tenant caller, String path) {
        return expect(200, caller.request().get(path));
    }

    protected static JsonNode expect(int status, io.restassured.response.Response response) {
        assertThat(response.statusCode()).as(response.asString()).isEqualTo(status);
        return Json.read(response.asString(), JsonNode.class);
    }

    /** A server of the test's own, on a loopback address that is not allowed. Linux has the first of these, and macOS the second. */
    protected static ServerSocket listenWhereForbidden(int port) throws IOException {
        try {
            return new ServerSocket(port, 1, InetAddress.getAllByName("127.0.0.2")[0]);
        } catch (java.net.BindException absent) {
            return new ServerSocket(port, 1, InetAddress.getAllByName("::1")[0]);
        }
    }
}
