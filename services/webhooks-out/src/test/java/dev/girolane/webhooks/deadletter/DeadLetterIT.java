package dev.girolane.webhooks.deadletter;

import static dev.girolane.testkit.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.girolane.database.Statement;
import dev.girolane.model.Mode;
import dev.girolane.model.Topic;
import dev.girolane.testkit.Tenant;
import dev.girolane.testkit.TestKafka;
import dev.girolane.webhooks.harness.ServiceTest;
import io.quarkus.test.junit.QuarkusTest;
import java.util.Optional;
import org.junit.jupiter.api.Test;

@QuarkusTest
class DeadLetterIT extends ServiceTest {
    private final Tenant operator = Tenant.operator().live();

    @Test
    void anUnreadableRecordIsListedAndHoldsUpNothing() {
        Hook hook = subscribe(merchant, "");
        String key = "pay_" + merchant.id();
        TestKafka.send(Topic.PAYMENTS.nameIn(Mode.SANDBOX), key, "not an \0 event");
        publish(merchant, "payment.settled");
        hook.site().await(1);

        JsonNode letter = awaitLetter(key);
        assertThat(letter.get("value").asText()).isEqualTo("not an \0 event");
        assertThat(letter.get("topic").asText()).isEqualTo("girolane.sandbox.payments.v1");
        assertThat(redrive(letter, 409).get("code").asText()).isEqualTo("not_an_event");
        assertThat(awaitLetter(key).get("redriven_at").isNull()).isTrue();
        expect(403, merchant.live().request().get("/v1/dead-letters"));
        expect(403, Tenant.operator().request().get("/v1/dead-letters"));
    }

    @Test
    void aRedrivenRecordIsAppliedOnceTheCauseIsMended() {
        Hook hook = subscribe(merchant, "");
        String key = "pay_" + merchant.id();
        execute("ALTER TABLE event ADD CONSTRAINT faulty CHECK (type <> 'payment.unheard_of')");
        String event = publish(merchant, "payment.unheard_of");
        JsonNode letter = awaitLetter(key);
        execute("ALTER TABLE event DROP CONSTRAINT faulty");

        assertThat(redrive(letter, 200).get("redriven_at").isTextual()).isTrue();
        hook.site().await(1);
        assertThat(hook.ids()).containsExactly(event);
    }

    @Test
    void theValueOfAnInternalRecordIsNotShown() {
        TestKafka.send(
                Topic.MESSAGES,
                event(
                        Mode.LIVE,
                        "message.requested",
                        merchant.id(),
                        merchant.id().value(),
                        new Thing("t0k3n", 1)));
        assertThat(awaitLetter(merchant.id().value()).toString())
                .contains("girolane.internal.messages.v1")
                .doesNotContain("t0k3n");
    }

    private void execute(String sql) {
        database.execute(Statement.of(sql)).await().indefinitely();
    }

    private JsonNode redrive(JsonNode letter, int status) {
        return expect(
                status,
                operator.request().post("/v1/dead-letters/" + letter.get("id").asText() + "/redrive"));
    }

    private JsonNode awaitLetter(String key) {
        return eventually()
                .until(
                        () -> get(operator, "/v1/dead-letters")
                                .get("data")
                                .valueStream()
                                .filter(letter -> letter.get("key").asText().equals(key))
                                .findFirst(),
                        Optional::isPresent)
                .orElseThrow();
    }
}
