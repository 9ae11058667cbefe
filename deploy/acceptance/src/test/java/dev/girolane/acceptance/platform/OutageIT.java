package dev.girolane.acceptance.platform;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Payer;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Site;
import dev.girolane.acceptance.harness.Subscriber;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

        assertNothingIsLost(payments);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "collections",
                "pis-gateway",
                "ais-gateway webhooks-out",
                "gateway identity sandbox-bank",
                "postgres kafka"
            })
    void aKillInMidPaymentLosesNothing(String processes) {
        assertSurvives(() -> Platform.LAUNCHER.killAndAwait(processes.split(" ")));
    }

    @Test
    void downAndUpLosesNothing() {
        assertSurvives(Platform::downAndUp);
    }

    /** The fault meets one payment that is new, one whose payer is at the bank, and one just approved. No payer comes back. */
    private void assertSurvives(Runnable fault) {
        String unpaid = merchant.createPayment();
        String atBank = merchant.createPayment();
        String approved = merchant.createPayment();
        String approvalPage = Payer.goToBank(atBank);
        Payer.approve(Payer.goToBank(approved));

        fault.run();

        Platform.eventually().untilAsserted(() -> Payer.approve(Payer.goToBank(unpaid)));
        Payer.approve(approvalPage);
        assertNothingIsLost(List.of(unpaid, atBank, approved));
    }

    private void assertNothingIsLost(List<String> payments) {
        for (String payment : payments) {
            assertThat(merchant.awaitStatus(payment, "settled")
                            .get("amount_received")
                            .asLong())
                    .isEqualTo(4500);
            List<String> timeline = merchant.timeline(payment);
            assertThat(timeline).containsOnlyOnce("payment.settled");
            timeline.forEach(type -> site.awaitWebhook(type, payment));
            assertThat(Subscriber.read("girolane.sandbox.payments.v1", payment).stream()
                            .distinct()
                            .map(event -> event.get("type").asText()))
                    .isEqualTo(timeline);
        }
        assertThat(merchant.balance("EUR").get("available").asLong()).isEqualTo(4500L * payments.size());
    }
}
