package dev.girolane.identity.terms;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.identity.Api;
import dev.girolane.identity.Business;
import dev.girolane.identity.OwnKeys;
import dev.girolane.model.PostalAddress;
import dev.girolane.model.account.AccountTerms;
import dev.girolane.model.account.FeePlan;
import dev.girolane.model.account.TermsVersions;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.json.Json;
import dev.girolane.money.Country;
import dev.girolane.money.Money;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import java.util.Currency;
import java.util.List;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(OwnKeys.class)
class TermsIT {
    private static final String BANK_ACCOUNT =
            "{'currency':'eur','iban':'de89 3704 0044 0532 0130 00','holder':'Harbour Coffee'}";

    @Test
    void aNewAccountPaysNothingAndIsPaidOnRequest() {
        AccountTerms terms = read(Business.merchant());
        assertThat(terms.fees()).isEqualTo(FeePlan.FREE);
        assertThat(terms.payoutSchedule()).isEqualTo(AccountTerms.PayoutSchedule.MANUAL);
        assertThat(terms.fundsDestination()).isEqualTo(AccountTerms.FundsDestination.PLATFORM);
        assertThat(terms.reserves()).isEmpty();
        assertThat(terms.payoutAccounts()).isEmpty();
    }

    @Test
    void everyChangeOfTermsIsPublishedWithAHigherVersion() {
        Api operator = Business.operator().live();
        Business merchant = Business.merchant();
        String plan = operator.post(
                        "/v1/fee-plans",
                        "{'name':'Standard','rates':[{'refund_fixed':100},{'currency':'SEK','payment_basis_points':90}]}",
                        201)
                .get("id")
                .asText();

        operator.patch(
                merchant.path(), "{'fee_plan_id':'" + plan + "','reserves':[{'currency':'EUR','amount':5000}]}", 200);
        merchant.live().patch(merchant.path(), "{'payout_schedule':'weekly'}", 200);
        String account = operator.post(merchant.path() + "/payout-accounts", BANK_ACCOUNT, 201)
                .get("id")
                .asText();
        Currency euro = Currency.getInstance("EUR");
        assertThat(read(merchant).verifiedPayoutAccount(euro)).isEmpty();
        operator.post(merchant.path() + "/payout-accounts/" + account + "/verify", "", 200);

        AccountTerms terms = read(merchant);
        assertThat(terms.fees().rateFor(euro)).isEqualTo(new FeePlan.Rate(null, 0, 0, 100, 0));
        assertThat(terms.fees().rateFor(Currency.getInstance("SEK")).paymentBasisPoints())
                .isEqualTo(90);
        assertThat(terms.reserves()).containsExactly(new Money(5000, euro));
        assertThat(terms.payoutSchedule()).isEqualTo(AccountTerms.PayoutSchedule.WEEKLY);
        assertThat(terms.verifiedPayoutAccount(euro).orElseThrow().iban()).hasToString("DE89370400440532013000");
        assertThat(terms.account().version()).isEqualTo(5);
        assertThat(merchant.events(5))
                .extracting(event -> event.at("/data/version").asInt())
                .containsExactly(1, 2, 3, 4, 5);
        assertThat(merchant.events(5).toString()).doesNotContain("DE89");
        assertThat(merchant.sandbox().get("/v1/fee-plans", 200).findValuesAsText("id"))
                .containsExactly(plan);
        Business.merchant().live().get("/v1/fee-plans/" + plan, 404);
    }

    @Test
    void aPayoutAccountsAddressReachesTheTermsButNoEvent() {
        Api operator = Business.operator().live();
        Business merchant = Business.merchant();
        String path = merchant.path() + "/payout-accounts";
        String account = "{'currency':'CHF','iban':'CH9300762011623852957','holder':'Me','address':%s}";

        assertThat(operator.post(path, account.formatted("{'town':' '}"), 422).findValuesAsText("field"))
                .containsExactly("address.country", "address.town");
        operator.post(
                path,
                account.formatted("{'street':'Seeweg','building_number':'7a','town':'Bern','country':'ch'}"),
                201);
        operator.post(path, BANK_ACCOUNT, 201);

        assertThat(read(merchant).payoutAccounts())
                .extracting(AccountTerms.PayoutAccount::address)
                .containsExactlyInAnyOrder(new PostalAddress("Seeweg", "7a", null, "Bern", new Country("CH")), null);
        assertThat(merchant.events(3).toString()).doesNotContain("Seeweg");
    }

    @Test
    void aQrIbanIsNoPayoutAccount() {
        String path = Business.merchant().path() + "/payout-accounts";
        String account = "{'currency':'CHF','iban':'CH4431999123000889012','holder':'Shop'}";

        assertThat(Business.operator()
                        .live()
                        .post(path, account, 422)
                        .get("detail")
                        .asText())
                .contains("QR-IBAN");
    }

    @Test
    void aReplacedPayoutAccountLosesItsVerification() {
        Api operator = Business.operator().live();
        Business merchant = Business.merchant();
        String path = merchant.path() + "/payout-accounts";
        String first = operator.post(path, BANK_ACCOUNT, 201).get("id").asText();
        operator.post(path + "/" + first + "/verify", "", 200);

        String second = operator.post(path, "{'currency':'EUR','iban':'NL91ABNA0417164300','holder':'Other'}", 201)
                .get("id")
                .asText();

        operator.post(path + "/" + first + "/verify", "", 404);
        assertThat(merchant.live().get(path, 200).findValuesAsText("status")).containsExactly("unverified");
        merchant.live().post(path + "/" + second + "/verify", "", 403);
        operator.delete(path + "/" + second, 200);
        assertThat(read(merchant).payoutAccounts()).isEmpty();
    }

    @Test
    void aKeyAloneCannotChangeWhereTheMoneyGoes() {
        Business merchant = Business.merchant();
        assertThat(merchant.live()
                        .post(merchant.path() + "/payout-accounts", BANK_ACCOUNT, 403)
                        .get("code")
                        .asText())
                .isEqualTo("fresh_sign_in_required");
        Business.operator().sandbox().post(merchant.path() + "/payout-accounts", BANK_ACCOUNT, 403);
        assertThat(read(merchant).payoutAccounts()).isEmpty();
    }

    @Test
    void aResellerChoosesWhereFundsGoOnlyUntilTheMerchantIsApproved() {
        Business reseller = Business.operator().open("reseller");
        Business merchant = reseller.open("merchant");
        merchant.live().patch(merchant.path(), "{'funds_destination':'reseller'}", 403);
        reseller.live().patch(merchant.path(), "{'funds_destination':'reseller'}", 200);
        merchant.approved();

        reseller.live().patch(merchant.path(), "{'funds_destination':'platform'}", 403);
        assertThat(read(merchant).fundsDestination()).isEqualTo(AccountTerms.FundsDestination.RESELLER);
        Business.operator().live().patch(Business.merchant().path(), "{'funds_destination':'reseller'}", 422);
    }

    @Test
    void termsThatMakeNoSenseAreRefused() {
        Api operator = Business.operator().live();
        Business merchant = Business.merchant();
        operator.post("/v1/fee-plans", "{'name':'Twice','rates':[{},{}]}", 422);
        operator.post("/v1/fee-plans", "{'name':'Greedy','rates':[{'payment_basis_points':10001}]}", 422);
        operator.patch(merchant.path(), "{'fee_plan_id':'plan_none'}", 422);
        operator.patch(
                merchant.path(), "{'reserves':[{'currency':'EUR','amount':1},{'currency':'eur','amount':2}]}", 422);
        merchant.live().patch(merchant.path(), "{'reserves':[]}", 403);
        merchant.live().post("/v1/fee-plans", "{'name':'Free','rates':[]}", 403);
        assertThat(read(merchant).account().version()).isOne();
        Api.internal("gateway", "/internal/accounts/" + merchant.id() + "/terms", 403);
        Api.internal("collections", "/internal/accounts/acct_none/terms", 404);
    }

    @Test
    void theVersionsOfManyAccountsComeAtOnce() {
        Business changed = Business.merchant().approved();
        List<AccountId> asked = List.of(
                new AccountId(changed.id()), new AccountId(Business.merchant().id()), new AccountId("acct_none"));

        String answer = Api.expect(
                        200,
                        Api.withTokenOf("collections")
                                .body(Json.write(new TermsVersions.Question(asked)))
                                .post("/internal/accounts/terms-versions"))
                .toString();

        assertThat(Json.read(answer, TermsVersions.class).accounts())
                .containsExactlyInAnyOrder(
                        new TermsVersions.Entry(asked.get(0), 2), new TermsVersions.Entry(asked.get(1), 1));
    }

    private static AccountTerms read(Business business) {
        return Json.read(business.terms().toString(), AccountTerms.class);
    }

    @Test
    void onlyTheOperatorCapsAResellersApplicationFeeOrLiftsTheCap() {
        Api operator = Business.operator().live();
        Business reseller = Business.operator().open("reseller");
        String cap = "{'application_fee_cap_basis_points':%s}";

        reseller.live().patch(reseller.path(), cap.formatted(250), 403);
        operator.patch(reseller.path(), cap.formatted(10_001), 422);
        operator.patch(reseller.path(), cap.formatted(-1), 422);
        operator.patch(Business.merchant().path(), cap.formatted(250), 422);
        operator.patch(reseller.path(), cap.formatted(250), 200);
        operator.patch(reseller.path(), "{'rate_limit':50}", 200);
        reseller.live().patch(reseller.path(), cap.formatted("null"), 403);
        assertThat(read(reseller).account().applicationFeeCapBasisPoints()).isEqualTo(250);
        operator.patch(reseller.path(), cap.formatted("null"), 200);

        assertThat(read(reseller).account().applicationFeeCapBasisPoints()).isNull();
        assertThat(reseller.events(4))
                .extracting(event ->
                        event.at("/data/application_fee_cap_basis_points").asText())
                .containsExactly("null", "250", "250", "null");
        assertThat(reseller.live().get("/v1/audit-log", 200).at("/data/0/changes"))
                .hasToString("[{\"field\":\"application_fee_cap_basis_points\",\"from\":\"250\",\"to\":null}]");
    }

    @Test
    void aSandboxCredentialNeverSeesTheWholePayoutAccount() {
        Business merchant = Business.merchant();
        String path = merchant.path() + "/payout-accounts";
        Business.operator().live().postOnce(path, path, BANK_ACCOUNT, 201);

        assertThat(List.of(merchant.sandbox(), Business.operator().sandbox(), merchant.live()))
                .extracting(api -> api.get(path, 200).at("/data/0/iban").asText())
                .containsExactly("DE****************3000", "DE****************3000", "DE89370400440532013000");
        Business.operator().sandbox().postOnce(path, path, BANK_ACCOUNT, 403);
        assertThat(merchant.sandbox().get("/v1/audit-log", 200).toString()).doesNotContain("0532013000");
    }
}
