package dev.girolane.collections.payin.payment;

import static dev.girolane.collections.payin.payment.OwnAccount.OPERATOR;
import static dev.girolane.testkit.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.account.AccountStatus;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import java.util.List;
import org.junit.jupiter.api.Test;

@QuarkusTest
class UnmatchedEntriesIT extends MoneyServiceTest {
    @Test
    void aTransferIsSplitUndoneAndItsPaymentsAreOpenAgain() {
        JsonPath one = ask(300, "");
        JsonPath other = ask(400, "");
        own.book(1_000, "two invoices", "A Stranger", STRANGER_IBAN);
        String entry = openEntry();
        String split =
                "{'note':'By phone','allocations':[{'payment_id':'%s','amount':300},{'payment_id':'%s','amount':%d}]}";

        post(OPERATOR, entry + "/assign", split.formatted(one.getString("id"), other.getString("id"), 701), 422);
        JsonPath assigned = post(
                OPERATOR, entry + "/assign", split.formatted(one.getString("id"), other.getString("id"), 400), 200);
        assertThat(assigned.getMap("")).containsEntry("status", "open").containsEntry("amount_open", 300);
        assertThat(available(merchant)).isEqualTo(700);

        assertThat(post(OPERATOR, entry + "/unassign", "", 200).getInt("amount_open"))
                .isEqualTo(1_000);
        assertThat(now(one).getMap(""))
                .containsEntry("status", "pending")
                .containsEntry("payer", null)
                .containsEntry("settled_at", null);
        own.book(300, reference(one));
        assertThat(now(one).getString("status")).isEqualTo("settled");
        assertThat(available(merchant)).isEqualTo(300);
    }

    @Test
    void aSuggestionSaysWhatItsPaymentIsAndASettledOneIsNotSuggested() {
        JsonPath payment = ask(31_415, ",'reference':'order-7','customer':{'name':'A Customer'}");
        String slip = reference(payment).substring(0, 15);
        own.book(31_415, slip);

        assertThat(get(OPERATOR, openEntry()).getMap("suggestions[0]"))
                .containsEntry("payment_id", payment.getString("id"))
                .containsEntry("reference", "order-7")
                .containsEntry("status", "pending");
        own.book(31_415, reference(payment));
        assertThat(get(OPERATOR, openEntry()).getList("suggestions.payment_id"))
                .doesNotContain(payment.getString("id"));
    }

    @Test
    void theCommissionReportDoesNotCountAPaymentWhoseAssignmentWasUndone() {
        own.book(1_000, reference(ask(1_000, ",'application_fee':100")));
        JsonPath mistaken = ask(2_000, ",'application_fee':200");
        own.book(2_000, "no reference");
        String entry = openEntry();
        post(OPERATOR, entry + "/assign", "{'payment_id':'" + mistaken.getString("id") + "'}", 200);
        assertThat(get(reseller, "/v1/reports/commission").getMap("data[0]"))
                .containsEntry("payments", 2)
                .containsEntry("application_fees", 300);

        post(OPERATOR, entry + "/unassign", "", 200);

        assertThat(get(reseller, "/v1/reports/commission").getMap("data[0]"))
                .containsEntry("payments", 1)
                .containsEntry("application_fees", 100);
    }

    @Test
    void aDryRunShowsTheRefundThatWouldFollowAndChangesNothing() {
        JsonPath payment = ask(300, "");
        own.book(1_000, "no reference");

        assertThat(post(
                                OPERATOR,
                                openEntry() + "/assign?dry_run=true",
                                "{'payment_id':'" + payment.getString("id") + "'}",
                                200)
                        .getList("refunds.amount"))
                .containsExactly(700);
        assertThat(now(payment).getInt("version")).isEqualTo(1);
        assertThat(get(OPERATOR, openEntry()).getInt("amount_open")).isEqualTo(1_000);
    }

    @Test
    void anEntryThatTheOperatorReturnsWhileActingForAMerchantIsNotThatMerchants() {
        own.book(1_000, "no reference", null, null);
        String entry = openEntry();
        String refund = "/v1/refunds/"
                + expect(200, merchant.request(AccountStatus.ACTIVE, OPERATOR).post(entry + "/return"))
                        .getString("assignment.outbound_id");

        post(merchant, refund + "/destination", "{'name':'The Merchant','iban':'" + STRANGER_IBAN + "'}", 404);
        post(OPERATOR, refund + "/cancel", "", 200);
        assertThat(get(OPERATOR, entry).getString("status")).isEqualTo("open");
    }

    @Test
    void aDebitThatSaysNothingIsAssignedToTheTopUpThatItTookBack() {
        own.book(1_000, get(merchant, "/v1/top-up-details?currency=NOK").getString("reference"));
        own.book(-1_000, "correction", null, null);
        String debit = openEntry();
        post(
                OPERATOR,
                debit + "/assign",
                "{'credit_id':'" + get(OPERATOR, debit).getString("reversible_credits[0].credit_id") + "'}",
                200);
        assertThat(available(merchant)).isZero();

        post(OPERATOR, debit + "/unassign", "", 200);
        assertThat(available(merchant)).isEqualTo(1_000);
    }

    @Test
    void aSeriesPaysItsPaymentsAsTheyComeAndSendsTheRestBackWhenItEnds() {
        JsonPath series = post(merchant, "/v1/payment-series", "{'currency':'NOK'}", 201);
        String inSeries = ",'series_id':'" + series.getString("id") + "'";
        List<JsonPath> cycles = List.of(ask(2_500, inSeries), ask(2_500, inSeries));
        own.book(8_000, reference(series));
        assertThat(cycles).allMatch(cycle -> now(cycle).getString("status").equals("settled"));
        ask(2_500, inSeries);
        eventually().until(() -> available(merchant) == 7_500);

        post(merchant, "/v1/payment-series/" + series.getString("id") + "/cancel", "", 200);
        eventually()
                .untilAsserted(() -> assertThat(get(merchant, "/v1/refunds").getList("data.amount"))
                        .containsExactly(500));
        post(merchant, "/v1/payments", "{'amount':1,'currency':'NOK'" + inSeries + "}", 422);

        own.book(-8_000, reference(series));
        assertThat(cycles).allMatch(cycle -> now(cycle).getString("status").equals("reversed"));
        assertThat(get(merchant, "/v1/refunds").getList("data.status")).containsExactly("cancelled");
        assertThat(available(merchant)).isZero();
    }

    @Test
    void erasingAPaymentErasesEveryOneWhoPaidIt() {
        JsonPath payment = paid(1_000, 600);
        own.book(400, reference(payment), "A Stranger", "DE75512108001245126199");

        assertThat(post(merchant, "/v1/erasures", "{'iban':'DE75512108001245126199'}", 200)
                        .getList("payment_ids"))
                .containsExactly(payment.getString("id"));
        assertThat(refund(payment, "").getString("waiting_for")).isEqualTo("destination");
        assertThat(merchant.request()
                        .get("/v1/payments/" + payment.getString("id") + "/allocations")
                        .asString())
                .doesNotContain("Stranger", "Paula");
    }
}
