package dev.girolane.acceptance.portal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.acceptance.harness.Browser;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.Platform;
import java.util.stream.Stream;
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

    @Test
    void pagesThatAreOpenWhileTheGatewayIsDownSaySoKeepWhatWasTypedAndCatchUp() {
        Merchant merchant = Merchant.open();
        String payment = merchant.createPayment();
        portal.signIn(Person.in(merchant.id(), "owner"));
        portal.browser.resize(390, 844);
        try (Browser payer = new Browser()) {
            payer.resize(390, 844);
            payer.open(Platform.baseUrl() + "/checkout/" + payment);
            portal.open("/payments");
            portal.press("Create a payment link");
            portal.browser.find(":popover-open [name=description]").sendKeys("Typed before");

            // The browsers are cut off as well, because the launcher starts a new gateway within seconds.
            Stream.of(payer, portal.browser).forEach(browser -> browser.connect(false));
            Platform.LAUNCHER.killAndAwait(
                    () -> {
                        portal.submit("amount", "7");
                        assertThat(portal.refusal()).contains("did not answer");
                        payer.awaitText("#offline", "do not pay again");
                        payer.find("button[value=SANDDEFF]").click();
                    },
                    "gateway");
            Stream.of(payer, portal.browser).forEach(browser -> browser.connect(true));

            Platform.eventually().until(() -> !payer.find("#offline").isDisplayed());
            assertThat(merchant.payment(payment).get("attempts")).isEmpty();
            merchant.pay(payment, "approve");
            payer.find(".mark.good");
        }
        portal.submit();
        portal.expect("The link is ready");
        assertThat(portal.text("main")).contains("€7.00", "Typed before");
    }
}
