package dev.girolane.collections.payin.payment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.collections.bank.account.SendingStop;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import org.junit.jupiter.api.Test;

@QuarkusTest
class PayoutsIT extends MoneyServiceTest {
    private static final String ALL = "{'currency':'NOK'}";

    @Test
    void aPayoutWhoseMoneyIsReversedJoinsNoBatch() {
        JsonPath payment = paid(1_000, 1_000);
        JsonPath payout = awaitWaiting(post(merchant, "/v1/payouts", ALL, 201), "signature");
        own.book(-1_000, reference(payment));
        bankSays(0);

        assertThat(makeBatch(409).getString("code")).isEqualTo("nothing_to_sign");
        awaitWaiting(payout, "funds");
    }

    @Test
    void aFileIsNotHandedOutOnceItsMoneyIsReversedAndItsBatchCanBeCancelled() {
        JsonPath payment = paid(1_000, 1_000);
        JsonPath payout = awaitWaiting(post(merchant, "/v1/payouts", ALL, 201), "signature");
        bankSays(1_000);
        JsonPath batch = makeBatch(201);
        own.book(-1_000, reference(payment));

        assertThat(expect(409, OPERATOR.request().get(batch.getString("file_path")))
                        .getString("code"))
                .isEqualTo("batch_held");
        post(OPERATOR, "/v1/outbound-batches/" + batch.getString("id") + "/cancel", "", 200);
        assertThat(now(payout).getString("status")).isEqualTo("cancelled");
        assertThat(available(merchant)).isZero();

        own.book(-1_000, payout.getString("transfer_reference"));
        assertThat(check.stop(own.account().id()).await().indefinitely()).contains(SendingStop.UNKNOWN_DEBIT);
    }

    @Test
    void aPayoutLeavesFromTheAccountThatHoldsItsMoneyAndNotTheDefault() {
        paid(1_000, 1_000);
        own.another().book(50_000, "someone else's");
        JsonPath payout = awaitWaiting(post(merchant, "/v1/payouts", ALL, 201), "signature");
        bankSays(1_000);

        assertThat(makeBatch(201).getString("id")).isEqualTo(now(payout).getString("batch_id"));
    }

    @Test
    void thePayoutAfterACancelledOneListsItsPayments() {
        String payment = paid(1_000, 1_000).getString("id");
        post(merchant, "/v1/payouts/" + post(merchant, "/v1/payouts", ALL, 201).getString("id") + "/cancel", "", 200);
        JsonPath items = get(
                merchant,
                "/v1/payouts/" + post(merchant, "/v1/payouts", ALL, 201).getString("id") + "/items");

        assertThat(items.getList("data.payment_id")).containsExactly(payment);
        assertThat(items.getInt("carried")).isZero();
    }

    private JsonPath makeBatch(int status) {
        return post(
                OPERATOR,
                "/v1/outbound-batches",
                "{'collection_account_id':'" + own.account().id() + "'}",
                status);
    }
}
