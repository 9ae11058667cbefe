package dev.girolane.collections.payin.payment;

import static dev.girolane.testkit.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@QuarkusTest
class ResellerTermsIT extends MoneyServiceTest {
    @Test
    void theOperatorsCapBoundsTheApplicationFee() {
        changeTerms(reseller, "/account", "application_fee_cap_basis_points", "250");

        ask(10_000, ",'application_fee':250");
        assertThat(post(merchant, "/v1/payments", "{'amount':10000,'currency':'NOK','application_fee':251}", 422)
                        .getString("detail"))
                .contains("application_fee", "250");
    }

    @Test
    void moneyThatIsToGoToTheResellerGoesThere() {
        changeTerms(merchant, "", "funds_destination", "'reseller'");
        JsonPath payment = ask(1_000, "");

        assertThat(payment.getBoolean("settlement_expected")).isFalse();
        assertThat(payment.getList("methods")).containsExactly("bank_redirect");
    }

    @Test
    void aPaymentThatWouldPayAFormerResellerIsCancelled() {
        identity.change(merchant.id(), "/account", "reseller_id", "'" + reseller.id() + "'");
        JsonPath ordinary = ask(1_000, "");
        changeTerms(merchant, "", "funds_destination", "'reseller'");
        identity.change(merchant.id(), "/payout_accounts/0", "iban", "'" + STRANGER_IBAN + "'");
        JsonPath direct = ask(1_000, "");

        changeTerms(merchant, "/account", "reseller_id", "'acct_another'");

        eventually().until(() -> now(direct).getString("status").equals("cancelled"));
        assertThat(now(ordinary).getString("status")).isEqualTo("pending");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'currency':'NOK','methods':['bank_transfer']",
                "'currency':'NOK','application_fee':1",
                "'currency':'EUR'"
            })
    void whatCannotGoThereIsRefused(String fields) {
        changeTerms(merchant, "", "funds_destination", "'reseller'");

        assertThat(post(merchant, "/v1/payments", "{'amount':1000," + fields + "}", 409)
                        .getString("code"))
                .isEqualTo("funds_go_to_reseller");
    }
}
