package dev.girolane.acceptance.payments;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.acceptance.harness.BankTap;
import dev.girolane.acceptance.harness.Client;
import dev.girolane.acceptance.harness.Merchant;
import dev.girolane.acceptance.harness.OpenApiSpec;
import dev.girolane.acceptance.harness.Payer;
import dev.girolane.acceptance.harness.Platform;
import dev.girolane.acceptance.harness.Shared;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;

/** The connectors and the sandbox bank are both ours, so their traffic is held against the Berlin Group's own document. */
class BerlinGroupIT {
    private static final String BASE = "/psd2";
    private static final String PAYMENT = "/v1/{payment-service}/{payment-product}";

    @Test
    void whatPassesBetweenTheGatewaysAndTheBankIsValid() throws IOException {
        OpenApiSpec spec = new OpenApiSpec(Shared.read("specs/berlin-group/psd2-api-1.3.11-2021-10-01v1.json"));
        Assumptions.assumeTrue(
                Platform.BANK_TAP.isPresent(), "This test needs a platform that the tests launched themselves.");
        Merchant merchant = Merchant.open();
        String paid = merchant.createPayment();
        merchant.pay(paid, "approve");
        merchant.pay(merchant.createPayment(), "insufficient_funds");
        String withdrawn = merchant.createPayment();
        String approvalPage = Payer.goToBank(withdrawn);
        merchant.api()
                .send("POST", "/v1/payments/" + withdrawn + "/cancel", null)
                .expect(200);
        merchant.awaitStatus(paid, "settled");
        Platform.eventually().until(() -> Client.anonymous().get(approvalPage).status() == 303);

        List<BankTap.Exchange> exchanges = Platform.BANK_TAP.orElseThrow().exchanges().stream()
                .filter(exchange -> exchange.uri().getPath().startsWith(BASE + "/v1/"))
                // Other tests inject faults, and use what the bank offers beyond the standard.
                .filter(exchange -> exchange.answer().statusCode() < 500
                        && !exchange.uri().getPath().endsWith("/payee-verifications"))
                .filter(exchange -> exchange.headers().allValues("TPP-Brand-Logging-Information").stream()
                        .allMatch(merchant.id()::equals))
                .toList();

        assertThat(exchanges.stream()
                        .flatMap(exchange -> spec.faults(exchange, BASE).stream())
                        .limit(20))
                .isEmpty();
        assertThat(exchanges)
                .extracting(exchange -> exchange.method() + " "
                        + spec.templateOf(
                                exchange.method(), exchange.uri().getPath().substring(BASE.length())))
                .contains(
                        "POST " + PAYMENT,
                        "GET " + PAYMENT + "/{paymentId}/status",
                        "DELETE " + PAYMENT + "/{paymentId}",
                        "POST /v1/consents",
                        "GET /v1/accounts",
                        "GET /v1/accounts/{account-id}/transactions");
        BankTap.Exchange good = exchanges.stream()
                .filter(exchange -> exchange.body().contains("instructedAmount"))
                .findFirst()
                .orElseThrow();
        assertThat(spec.faults(
                        new BankTap.Exchange(
                                good.method(),
                                good.uri(),
                                good.headers(),
                                good.body().replace("instructedAmount", "amount"),
                                good.answer()),
                        BASE))
                .as("the check finds a request that is wrong")
                .isNotEmpty();
    }
}
