package dev.girolane.ais.connector.berlin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.bank.berlin.AccountWire;
import dev.girolane.model.json.Json;
import dev.girolane.money.Bic;
import dev.girolane.money.Iban;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BerlinAgentsTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {"'COBADEFFXXX'|COBADEFF", "'37040044'|", "{'bicfi':'COBADEFF'}|", "null|"})
    void thePayersBankIsKeptIfItIsABicAndNeverStopsTheStatement(String agent, String bic) {
        String json =
                "{'bookingDate':'2027-01-04','debtorAgent':%s,'creditorAgent':'ABNANL2A','transactionAmount':{'currency':'EUR','amount':'5.00'}}"
                        .formatted(agent);
        AccountWire.Entry entry = Json.read(json.replace('\'', '"'), AccountWire.Entry.class);

        assertThat(BerlinEntries.read(entry, new Iban("NL91ABNA0417164300"))
                        .entry()
                        .counterpartyBic())
                .isEqualTo(bic == null ? null : new Bic(bic));
    }
}
