package dev.girolane.ais.consent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.bank.Dialects;
import dev.girolane.bank.Malformed;
import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.bank.berlin.BerlinJson;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConsentRulesTest {
    private static final LocalDate TODAY = LocalDate.parse("2027-01-01");

    @ParameterizedTest
    @CsvSource({
        "plain,9999-12-31,true,10,2027-06-30,4",
        "sandbox-open-payments,2027-06-01,true,2,2027-04-01,2",
        "plain,2027-01-01,false,4,2027-01-01,1"
    })
    void cutsItsLifeAndItsReadsToTheLimits(
            String profile, String until, boolean recurring, int reads, LocalDate grantedUntil, int grantedReads) {
        AccountWire.NewConsent granted = ConsentRules.checked(
                asked("{\"allPsd2\":\"allAccounts\"}", until, recurring, reads), Dialects.named(profile), TODAY);
        assertThat(granted)
                .extracting(AccountWire.NewConsent::validUntil, AccountWire.NewConsent::frequencyPerDay)
                .containsExactly(grantedUntil, grantedReads);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"balances":[]}|2026-12-31|1|validUntil
            {"balances":[]}|2027-02-01|0|frequencyPerDay
            {}|2027-02-01|1|access
            {"balances":[],"allPsd2":"allAccounts"}|2027-02-01|1|access
            {"balances":[],"transactions":[{"iban":"DE89370400440532013000"}]}|2027-02-01|1|access
            {"balances":[{"iban":"DE89370400440532013001"}]}|2027-02-01|1|access.balances[0].iban
            {"balances":[null]}|2027-02-01|1|access.balances[0]
            """)
    void namesTheFieldThatIsWrong(String access, String until, int reads, String path) {
        assertThatThrownBy(
                        () -> ConsentRules.checked(asked(access, until, true, reads), Dialects.named("plain"), TODAY))
                .isInstanceOfSatisfying(
                        Malformed.class, refusal -> assertThat(refusal.path()).isEqualTo(path));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"validUntil":"15/01/2027"}|must be a date such as 2027-01-31
            {"recurringIndicator":"perhaps"}|must be true or false
            {"frequencyPerDay":"often"}|must be a whole number
            {"access":{"allPsd2":[]}}|must be a string
            """)
    void saysWhatFormAFieldTakes(String body, String wanted) {
        assertThatThrownBy(() -> BerlinJson.readRequest(body, AccountWire.NewConsent.class))
                .hasMessageContaining(wanted);
    }

    @Test
    void aSwissBankIsAskedOnlyInItsOwnWords() {
        assertThat(ConsentRules.checked(
                                asked("{\"availableAccounts\":\"allAccountsWithBalances\"}", "2027-02-01", true, 1),
                                Dialects.named("swiss"),
                                TODAY)
                        .access())
                .isEqualTo(new AccountWire.Access(null, null, null, null, "allAccounts", null));
        assertThatThrownBy(() -> ConsentRules.checked(
                        asked("{\"balances\":[{\"bban\":\"123\"}]}", "2027-02-01", true, 1),
                        Dialects.named("swiss"),
                        TODAY))
                .hasMessageContaining("IBAN");
    }

    private static AccountWire.NewConsent asked(String access, String until, boolean recurring, int reads) {
        return BerlinJson.readRequest(
                "{\"access\":%s,\"validUntil\":\"%s\",\"recurringIndicator\":%s,\"frequencyPerDay\":%d}"
                        .formatted(access, until, recurring, reads),
                AccountWire.NewConsent.class);
    }
}
