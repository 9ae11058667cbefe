package dev.girolane.ais.connector.berlin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.bank.berlin.BerlinJson;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.feed.DebitMarks;
import dev.girolane.money.Iban;
import java.time.LocalDate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BerlinEntriesTest {
    private static final String OWN = "DE89370400440532013000";
    private static final String OTHER = "NL91ABNA0417164300";

    @ParameterizedTest
    @CsvSource({
        "5.00, PMNT-ICDT-RRTN, REVERSAL",
        "-5.00, PMNT-RCDT-RPCR, REVERSAL",
        "-5.00, PMNT-IDDT-UPDD, REVERSAL",
        "5.00, PMNT-RDDT-UPDD, TRANSFER",
        "5.00, PMNT-RCDT-ESCT, TRANSFER",
        "5.00, '', TRANSFER",
        "-5.00, ACMT-MDOP-CHRG, CHARGE_OR_INTEREST"
    })
    void onlyTheBanksCodeSaysWhatAnEntryIs(String amount, String code, BankEntry.Kind kind) {
        assertThat(read(amount, code, OTHER, OWN).kind()).isEqualTo(kind);
    }

    @ParameterizedTest
    @CsvSource({"5.00, true", "5.00, false", "-5.00, true", "-5.00, false"})
    void theOtherPartyOfWhatComesBackIsFoundInEitherRole(String amount, boolean asDebtor) {
        BankEntry entry = read(amount, "PMNT-ICDT-RRTN", asDebtor ? OTHER : OWN, asDebtor ? OWN : OTHER);

        assertThat(entry.counterpartyIban()).isEqualTo(OTHER);
        assertThat(entry.counterpartyName()).isEqualTo(asDebtor ? "Debtor" : "Creditor");
        assertThat(entry.endToEndId()).isEqualTo("E2E-1");
    }

    @Test
    void everyReferenceOfTheStructuredArrayIsKept() {
        BankEntry entry = readWith(
                "'remittanceInformationStructuredArray':[{'reference':'RF18539007547034'},{'reference':'RF712348231'}]");
        assertThat(entry.structuredReference()).isEqualTo("RF18539007547034");
        assertThat(entry.text()).isEqualTo("RF712348231");
    }

    @ParameterizedTest
    @CsvSource({"-2.00,-3.00,'-200,-300'", "2.00,3.00,'-200,-300'", "-2.00,-2.00,''"})
    void aBatchsDetailsAreItsPartsIfTheyAddUp(String one, String other, String parts) {
        String detail = "{'transactionAmount':{'currency':'EUR','amount':'%s'}}";
        assertThat(
                        readWith("'entryDetails':[" + detail.formatted(one) + "," + detail.formatted(other) + "]")
                                .parts()
                                .stream()
                                .map(part -> Long.toString(part.amount().minorUnits()))
                                .collect(Collectors.joining(",")))
                .isEqualTo(parts);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'bankTransactionCode':'PMNT-IDDT-UPDD','additionalInformation':'Return, AC04: account closed'",
                "'proprietaryBankTransactionCode':'NRTI+109+9002/405+902'"
            })
    void aReturnedDirectDebitHasItsMandateReasonAndDay(String code) {
        BankEntry entry = readWith("'mandateId':'M-1','valueDate':'2026-12-30'," + code);

        assertThat(entry.kind()).isEqualTo(BankEntry.Kind.REVERSAL);
        assertThat(entry.debit()).isEqualTo(new DebitMarks("M-1", null, "AC04", null, LocalDate.of(2026, 12, 30)));
    }

    @Test
    void eachDetailHasItsOwnMandate() {
        String detail = "{'mandateId':'%s','transactionAmount':{'currency':'EUR','amount':'-2.50'}}";
        BankEntry entry = readWith("'bankTransactionCode':'PMNT-IDDT-UPDD','entryDetails':[" + detail.formatted("M-1")
                + "," + detail.formatted("M-2") + "]");

        assertThat(entry.parts()).map(part -> part.debit().mandateReference()).containsExactly("M-1", "M-2");
    }

    private static BankEntry readWith(String field) {
        String json =
                "{'bookingDate':'2027-01-04','transactionAmount':{'currency':'EUR','amount':'-5.00'}," + field + "}";
        return BerlinEntries.read(BerlinJson.read(json.replace('\'', '"'), AccountWire.Entry.class), new Iban(OWN))
                .entry();
    }

    private static BankEntry read(String amount, String code, String debtor, String creditor) {
        String json = """
                {"bookingDate":"2027-01-04","transactionAmount":{"currency":"EUR","amount":"%s"},"bankTransactionCode":"%s",
                 "endToEndId":"E2E-1","remittanceInformationUnstructured":"RETURN PMNT-ICDT-RRTN",
                 "debtorName":"Debtor","debtorAccount":{"iban":"%s"},"creditorName":"Creditor","creditorAccount":{"iban":"%s"}}""".formatted(amount, code, debtor, creditor);
        return BerlinEntries.read(BerlinJson.read(json, AccountWire.Entry.class), new Iban(OWN))
                .entry();
    }
}
