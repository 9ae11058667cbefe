package dev.girolane.gateway.route;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CostsTest {
    @ParameterizedTest
    @CsvSource({
        "POST,/v1/refunds,,true",
        "POST,/v1/payouts,,true",
        "GET,/v1/reports/settlement,,true",
        "DELETE,/v1/statements/stmt_1,,true",
        "GET,/v1/payments,limit=5&search=anna,true",
        "GET,/v1/banks/SANDDEFF/logo,w=9&h=9,true",
        "POST,/v1/payments,,false",
        "GET,/v1/payments/pay_1,,false",
        "GET,/v1/payments,search=,false",
        "GET,/v1/refunds/re_1,,false",
        "GET,/portal/payments,search=anna,false",
        "POST,/portal/refunds,,false",
        "POST,/checkout/pay_1/bank,,false"
    })
    void onlyWhatHoldsAServiceForLongIsExpensive(String method, String path, String query, boolean expensive) {
        assertThat(Costs.isExpensive(method, path, query)).isEqualTo(expensive);
    }
}
