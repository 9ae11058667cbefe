package dev.girolane.web.caller;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SuspensionTest {
    @ParameterizedTest
    @CsvSource({
        "payments.write, POST, /v1/payments",
        "payments.write, POST, /v1/payment-series",
        "payments.write, GET, /api/gateway/gateway.php",
        "schedules.write, POST, /v1/schedules/sch_1/resume",
        "schedules.write, PATCH, /v1/schedules/sch_1",
        "orders.write, POST, /v1/shop-orders",
        "verifications.write, POST, /v1/challenge-deposits",
        "partner.checkout.write, POST, /api/partner-checkout/orders",
        "paymentinitiation, POST, /psd2/paymentinitiation/v1/payments/domestic"
    })
    void nothingNewIsAskedOfPayers(String scope, String method, String path) {
        assertThat(Suspension.bars(scope, method, path)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "payments.read, GET, /v1/payments",
        "payments.write, POST, /v1/payments/pay_1/cancel",
        "refunds.write, POST, /v1/refunds",
        "schedules.write, POST, /v1/schedules/sch_1/pause",
        "orders.write, POST, /v2/orders/1/cancel",
        "webhooks.write, DELETE, /v1/webhook-endpoints/we_1",
        "accountinformation, GET, /psd2/consent/v1/consents/1",
        "accountinformation, DELETE, /psd2/consent/v1/consents/1"
    })
    void readingCleaningUpAndRefundingGoOn(String scope, String method, String path) {
        assertThat(Suspension.bars(scope, method, path)).isFalse();
    }
}
