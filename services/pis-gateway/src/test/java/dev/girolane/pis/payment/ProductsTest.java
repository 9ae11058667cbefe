package dev.girolane.pis.payment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.bank.BankProfile;
import dev.girolane.bank.Malformed;
import dev.girolane.bank.order.PaymentOrder;
import dev.girolane.model.Mode;
import dev.girolane.pis.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProductsTest {
    private static final BankProfile SANDBOX = Fixtures.bank("sandbox", Mode.SANDBOX);
    private static final BankProfile NORDEA = Fixtures.bank("nordea", Mode.LIVE);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            domestic|"instructedAmount":{"currency":"SEK","amount":"1.005"}|instructedAmount.amount
            domestic|"instructedAmount":{"currency":"SEK","amount":"1e9"}|instructedAmount.amount
            domestic|"instructedAmount":{"currency":"SEK","amount":"0.00"}|instructedAmount.amount
            domestic|"instructedAmount":{"currency":"SEK","amount":"1,50"}|instructedAmount.amount
            domestic|"instructedAmount":{"currency":"KR","amount":"1"}|instructedAmount.currency
            domestic|"creditorAccount":{"iban":"SE3550000000054910000004"}|creditorAccount.iban
            domestic|"creditorAccount":{"iban":"DE89370400440532013000"}|creditorAccount
            domestic|"creditorName":" "|creditorName
            domestic|"creditorName":"Bo\\nLind"|creditorName
            domestic|"creditorAddress":{"townName":"Lund"}|creditorAddress.country
            domestic|"requestedExecutionDate":"2031-01-01"|requestedExecutionDate
            domestic|"frequency":"Monthly"|frequency
            domestic|"remittanceInformationStructured":{"reference":"79927398710"}|remittanceInformationStructured.reference
            international-tp|"creditorAccount":{"iban":"CH4431999123000889012"}|remittanceInformationStructured
            international-tp|"creditorAccount":{"bban":"123456789"}|creditorAgent
            swedish-giro|"creditorGiro":{"giroNumber":"5050-1056","giroType":"BANKGIRO"}|creditorGiro.giroNumber
            swedish-giro|"creditorGiro":{"giroNumber":"5050-1055","giroType":"BANKGIRO"},"ocrRef":"79927398710"|ocrRef
            sepa-credit-transfers|"creditorName":"Bo"|instructedAmount.currency
            """)
    void namesTheFieldThatIsWrong(String product, String field, String path) {
        assertThatThrownBy(() -> read("payments", product, "SEK", "," + field, SANDBOX))
                .isInstanceOfSatisfying(
                        Malformed.class, refusal -> assertThat(refusal.path()).isEqualTo(path));
    }

    @Test
    void aDayThatHasPassedMeansAtOnce() {
        assertThat(read("payments", "domestic", "SEK", ",\"requestedExecutionDate\":\"2020-01-01\"", SANDBOX)
                        .date())
                .isNull();
    }

    @ParameterizedTest
    @CsvSource({
        "DKK,DAILY,2,false,true",
        "DKK,BIWEEKLY,98,false,true",
        "DKK,YEARLY_EOM,9999,false,true",
        "DKK,WEEKLY,1,false,false",
        "DKK,WEEKLY,99,false,false",
        "NOK,BIWEEKLY,3,false,false",
        "NOK,BIWEEKLY,3,true,true",
        "NOK,MONTHLY_EOM,3,false,false",
        "SEK,MONTHLY_SAME_DAY,3,false,true",
        "SEK,MONTHLY_SAME_DAY,3,true,false",
        "SEK,WEEKLY,3,false,false",
        "EUR,MONTHLY_SAME_DAY,3,false,true",
        "EUR,MONTHLY_SAME_DAY,3,true,false",
        "DKK,EVERY_MINUTE_SANDBOX_ONLY,3,false,false"
    })
    void nordeaHasRulesOnCountryAndCount(String currency, String type, int count, boolean own, boolean taken) {
        String more = ",\"startDate\":\"2027-03-02\",\"recurrenceType\":\"%s\",\"count\":%d,\"ownAccountTransfer\":%s"
                .formatted(type, count, own);
        Throwable refusal = org.assertj.core.api.Assertions.catchThrowable(
                () -> read("periodic-payments", "domestic", currency, more, NORDEA));
        assertThat(refusal == null ? null : refusal.getClass()).isEqualTo(taken ? null : Malformed.class);
    }

    @Test
    void aBankIsNotSentWhatItDoesNotOffer() {
        assertThatThrownBy(() -> read("payments", "international-tp", "SEK", "", NORDEA))
                .hasMessage("PRODUCT_UNKNOWN");
        assertThatThrownBy(() -> read(
                        "periodic-payments",
                        "domestic",
                        "SEK",
                        ",\"startDate\":\"2027-03-02\",\"frequency\":\"Monthly\"",
                        Fixtures.bank("tink", Mode.LIVE)))
                .hasMessage("SERVICE_INVALID");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            swiss|periodic-payments|"startDate":"2027-03-02","recurrenceType":"TRI_ANNUALLY_SAME_DAY"|recurrenceType
            tink|payments|"instructedAmount":{"currency":"EUR","amount":"999999999.01"}|instructedAmount.amount
            tink|payments|"creditorAccount":{"iban":"CH4431999123000889012"},"remittanceInformationStructured":{"reference":"210000000003139471430009017"}|remittanceInformationStructured
            """)
    void aBankIsNotSentWhatItsProtocolCannotSay(String profile, String service, String fields, String path) {
        assertThatThrownBy(() ->
                        read(service, "sepa-credit-transfers", "EUR", "," + fields, Fixtures.bank(profile, Mode.LIVE)))
                .isInstanceOfSatisfying(
                        Malformed.class, refusal -> assertThat(refusal.path()).isEqualTo(path));
    }

    private static PaymentOrder read(String service, String product, String currency, String more, BankProfile bank) {
        return Products.read(service, product, Fixtures.body(currency, more), bank, Fixtures.TODAY);
    }
}
