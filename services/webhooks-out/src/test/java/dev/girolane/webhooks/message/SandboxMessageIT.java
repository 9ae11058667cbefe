package dev.girolane.webhooks.message;

import static dev.girolane.testkit.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.database.Database;
import dev.girolane.database.Statement;
import dev.girolane.model.Topic;
import dev.girolane.model.delivery.MessageRequest;
import dev.girolane.testkit.RealServers;
import dev.girolane.testkit.Tenant;
import dev.girolane.testkit.TestKafka;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(RealServers.class)
class SandboxMessageIT {
    @Inject
    Database database;

    private final Tenant merchant = Tenant.merchant();

    @Test
    void keepsASandboxMessageSealedAndForItsAccountAlone() {
        TestKafka.send(
                Topic.MESSAGES,
                TestKafka.event(
                        "message.requested",
                        merchant.id(),
                        "usr_1",
                        new MessageRequest(
                                MessageRequest.Channel.EMAIL,
                                MessageRequest.Sender.PLATFORM,
                                "kept@shop.example",
                                "Welcome",
                                "Go to https://pay.example/s/t0k3n now.")));

        eventually()
                .untilAsserted(() -> assertThat(merchant.request()
                                .get("/v1/sandbox/messages")
                                .jsonPath()
                                .getList("data.text"))
                        .containsExactly("Go to https://pay.example/s/t0k3n now."));
        assertThat(merchant.request()
                        .get("/v1/sandbox/messages?channel=sms")
                        .jsonPath()
                        .getList("data"))
                .isEmpty();
        assertThat(Tenant.merchant()
                        .request()
                        .get("/v1/sandbox/messages")
                        .jsonPath()
                        .getList("data"))
                .isEmpty();
        assertThat(merchant.withScopes("*.read")
                        .request()
                        .get("/v1/sandbox/messages")
                        .jsonPath()
                        .getList("data.text"))
                .containsExactly("Go to [link hidden] now.");
        merchant.live().request().get("/v1/sandbox/messages").then().statusCode(403);
        assertThat(database.one(
                                Statement.of(
                                        "SELECT kept_message::text AS whole FROM kept_message WHERE account_id = ?",
                                        merchant.id()),
                                row -> row.text("whole"))
                        .await()
                        .indefinitely())
                .doesNotContain("t0k3n", "kept@shop.example");
    }
}
