package dev.girolane.acceptance.portal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** It kills a service, so it runs after the tests that count on all of them. */
@Order(Integer.MAX_VALUE - 2)
class OutagePortalIT {
    @AutoClose
    private final Dashboard portal = new Dashboard();

    @Test
    void aPaymentsPageOpensWithoutTheWebhooksAndSaysThatSomethingIsMissing() {
        Merchant merchant = Merchant.open();
        String payment = merchant.createPayment();
        portal.signIn(Person.in(merchant.id(), "owner"));

        Platform.LAUNCHER.killAndAwait(
                () -> {
                    portal.open("/payments/" + payment);
                    assertThat(portal.text("main"))
                            .contains("€45.00 payment", "something may be missing", "Payment created");
                },
                "webhooks-out");
    }
}
