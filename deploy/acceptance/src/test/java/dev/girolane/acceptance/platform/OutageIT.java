package dev.girolane.acceptance.platform;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Payer;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Reply;
import dev.girolane.acceptance.harness.Site;
import dev.girolane.acceptance.harness.Subscriber;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Starting processes takes both cores, so it runs late, when the chaos run beside the first classes is over. */
@Order(Integer.MAX_VALUE - 2)
class OutageIT {
    private final Merchant merchant = Merchant.open();
    private final Site site = new Site();

    @BeforeEach
    void subscribe() {
        site.subscribe(merchant, "standard");
    }

    @AfterEach
    void stopListening() {
        site.close();
    }

    @Test
    void withKafkaStoppedPaymentsSettleAndTheirEventsFollow() {
        List<String> payments;
        Platform.LAUNCHER.run("stop", "kafka");
        try {
            payments = Stream.generate(merchant::createPayment).limit(5).toList();
            payments.forEach(payment -> merchant.pay(payment, "approve"));
            payments.forEach(payment -> merchant.awaitStatus(payment, "settled"));
            assertThat(site.webhooks()).isEmpty();
        } finally {
            Platform.LAUNCHER.run("start", "kafka");
        }

        assertNothingIsLost(merchant, payments);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"pis-gateway", "ais-gateway webhooks-out", "gateway identity sandbox-bank", "postgres kafka"})
    void aKillInMidPaymentLosesNothing(String processes) {
        assertSurvives(merchant, () -> Platform.LAUNCHER.killAndAwait(processes.split(" ")));
    }

    /** A setting is read only at a start, so StixBNK's sandbox switch goes off with the first of these two and on with the second. */
    @Test
    void aKillOfCollectionsLosesNothingAndNorDoesDownAndUp() throws IOException {
        Path settings = Files.createDirectories(Platform.LAUNCHER.data().resolve("programs/collections/config"))
                .resolve("application.properties");
        Files.writeString(settings, "girolane.stixbnk-sandbox=false");
        try {
            assertSurvives(merchant, () -> Platform.LAUNCHER.killAndAwait(this::assertUmbrellaIsAway, "collections"));
            JsonNode refusal = askStixbnk().expect(403);
            assertThat(refusal.get("success")).isEqualTo(BooleanNode.FALSE);
            assertThat(refusal.get("error").asText()).isEqualTo("sandbox_disabled");
            assertThat(refusal.get("message").isTextual()).isTrue();
        } finally {
            Files.delete(settings);
            Merchant other = Merchant.open();
            site.subscribe(other, "standard");
            assertSurvives(other, Platform::downAndUp);
        }
        askStixbnk().expect(200);
    }

    private void assertUmbrellaIsAway() {
        Reply refused = Platform.eventually()
                .until(
                        () -> merchant.api().get("/api/services/payments/status?requestId=none"),
                        reply -> reply.status() != 404);
        assertThat(refused.expect(503).get("code").asText()).isEqualTo("unavailable");
        assertThat(refused.header("Retry-After")).isNotNull();
    }

    private Reply askStixbnk() {
        return Client.anonymous()
                .with("X-API-Key", merchant.key())
                .post("/api/v1/payments/merchant/requests", """
                {"sandbox":true,"amount":45.00,"currency":"EUR","market":"FR","reference":"%s","product_name":"Tea"}""".formatted(merchant.id()));
    }

    /** The fault meets one payment that is new, one whose payer is at the bank, and one just approved. No payer comes back. */
    private void assertSurvives(Merchant merchant, Runnable fault) {
        String unpaid = merchant.createPayment();
        String atBank = merchant.createPayment();
        String approved = merchant.createPayment();
        String approvalPage = Payer.goToBank(atBank);
        Payer.approve(Payer.goToBank(approved));

        fault.run();

        Platform.eventually().untilAsserted(() -> Payer.approve(Payer.goToBank(unpaid)));
        Payer.approve(approvalPage);
        assertNothingIsLost(merchant, List.of(unpaid, atBank, approved));
    }

    private void assertNothingIsLost(Merchant merchant, List<String> payments) {
        for (String payment : payments) {
            assertThat(merchant.awaitStatus(payment, "settled")
                            .get("amount_received")
                            .asLong())
                    .isEqualTo(4500);
            List<String> timeline = merchant.timeline(payment);
            assertThat(timeline).containsOnlyOnce("payment.settled");
            timeline.forEach(type -> site.awaitWebhook(type, payment));
            assertThat(Subscriber.steps(Subscriber.read("girolane.sandbox.payments.v1", payment).stream()
                            .distinct()
                            .toList()))
                    .isEqualTo(timeline);
        }
        assertThat(merchant.balance("EUR").get("available").asLong()).isEqualTo(4500L * payments.size());
    }
}
