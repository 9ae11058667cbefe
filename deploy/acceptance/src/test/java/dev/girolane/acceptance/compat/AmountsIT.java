package dev.girolane.acceptance.compat;

import static dev.girolane.acceptance.compat.Fixtures.body;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.acceptance.harness.Merchant;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AmountsIT {
    private final Merchant merchant = Merchant.open();

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "/api/v1/payments/merchant/requests|{'amount':%s,'currency':'EUR','market':'DE','reference':'%s','product_name':'Tea'}",
                "/api/gateway/gateway.php?action=create_session|{'amount':%s,'order_id':'%s'}",
                "/api/services/payments/initiate|{'amount':%s,'currency':'EUR','referenceId':'%s','transactionDescription':'Tea'}",
                "/v1/payments/initiate|{'amount':%s,'currencyCode':'EUR','reference':'%s','redirectUrl':'https://shop.example/'}"
            })
    void aDecimalArrivesExactlyOrIsRefused(String route, String request) {
        for (String amount : List.of("19.99", "0.07", "1.10", "'100.50'")) {
            merchant.api()
                    .post(route, body(request.formatted(amount, UUID.randomUUID())))
                    .expect(200);
        }
        for (String amount : List.of("10.005", "'10.005'", "0", "-1", "1e400", "'ten'", "null")) {
            assertThat(merchant.api()
                            .post(route, body(request.formatted(amount, UUID.randomUUID())))
                            .expect(400)
                            .toString())
                    .contains("amount");
        }
        assertThat(merchant.api()
                        .get("/v1/payments")
                        .expect(200)
                        .get("data")
                        .valueStream()
                        .map(payment -> payment.get("amount").asLong()))
                .containsExactly(10_050L, 110L, 7L, 1_999L);
    }
}
