package dev.girolane.web.caller;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SuspensionTest {
    @ParameterizedTest
    @CsvSource({
        "PAYMENTS_WRITE, POST, /v1/payments",
        "PAYMENTS_WRITE, POST, /v1/payment-series",
        "PAYMENTS_WRITE, GET, /api/gateway/gateway.php",
        "SCHEDULES_WRITE, POST, /v1/schedules/sch_1/resume",
        "SCHEDULES_WRITE, PATCH, /v1/schedules/sch_1",
        "ORDERS_WRITE, POST, /v1/shop-orders",
        "VERIFICATIONS_WRITE, POST, /v1/challenge-deposits",
        "PARTNER_CHECKOUT_WRITE, POST, /api/partner-checkout/orders",
        "PAYMENTINITIATION, POST, /psd2/paymentinitiation/v1/payments/domestic"
    })
    void nothingNewIsAskedOfPayers(Scope scope, String method, String path) {
        assertThat(Suspension.bars(scope, method, path)).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "PAYMENTS_READ, GET, /v1/payments",
        "PAYMENTS_WRITE, POST, /v1/payments/pay_1/cancel",
        "REFUNDS_WRITE, POST, /v1/refunds",
        "SCHEDULES_WRITE, POST, /v1/schedules/sch_1/pause",
        "ORDERS_WRITE, POST, /v2/orders/1/cancel",
        "WEBHOOKS_WRITE, DELETE, /v1/webhook-endpoints/we_1",
        "ACCOUNTINFORMATION, GET, /psd2/consent/v1/consents/1",
        "ACCOUNTINFORMATION, DELETE, /psd2/consent/v1/consents/1"
    })
    void readingCleaningUpAndRefundingGoOn(Scope scope, String method, String path) {
        assertThat(Suspension.bars(scope, method, path)).isFalse();
    }
}
