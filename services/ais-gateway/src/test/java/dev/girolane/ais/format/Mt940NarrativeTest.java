package dev.girolane.ais.format;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.feed.BankEntry;
import dev.girolane.money.Bic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Mt940NarrativeTest {
    private static final String GERMAN = "37040044/0532013000";
    private static final String PAYER = "DE89370400440532013000";
    private static final String TYPED = "NL91ABNA0417164300";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Invoice 7 IBAN: TYPED||",
                "SEPA OVERBOEKING IBAN: TYPED BIC: X||",
                "Hi ?31TYPED?32Eve||",
                "/IBAN/TYPED/REMI/x||",
                "166?00GUTSCHRIFT?20SVWZ+IBAN: TYPED?31PAYER?32Ann|PAYER|Ann",
                "166?00GUTSCHRIFT?20SVWZ+?38TYPED?31PAYER?32Ann|PAYER|Ann",
                "166?00GUTSCHRIFT?20SVWZ+x?31PAYER?32Ann?38TYPED|PAYER|Ann",
                "166?00GUTSCHRIFT?20SVWZ+x?31TYPED?32Eve?30COBADEFF?31PAYER?32Ann||",
                "166?00GUTSCHRIFT?20SVWZ+x?31TYPED?21more?32Ann||Ann",
                "166?00GUTSCHRIFT?20SVWZ+x?32Ann?31TYPED||",
                "166?00GUTSCHRIFT?20SVWZ+x?38TYPED?32Ann||Ann",
                "051?00GUTSCHRIFT?20x?3037040044?31532013000?32Ann?38PAYER|PAYER|Ann",
                "051?00GUTSCHRIFT?20x?3037040044?31532013000?32Ann?38TYPED||Ann",
                "/TRTP/SEPA OVERBOEKING/IBAN/PAYER/BIC/COBADEFF/NAME/Ann/REMI/x/IBAN/TYPED/CNTP/TYPED/B/Eve/EREF/1|PAYER|Ann",
                "/EREF/1//CNTP/PAYER/COBADEFF/Ann///REMI/USTD///IBAN/TYPED/ORDP//NAME/Eve/|PAYER|Ann",
                "/EREF//IBAN/TYPED//CNTP/PAYER/COBADEFF/Ann///REMI/USTD//x/|PAYER|Ann",
                "/EREF//CNTP/TYPED//REMI///CNTP/PAYER/COBADEFF/Ann///REMI/USTD//x/||",
                "/EREF/NOTPROVIDED/ORDP//NAME/Ann/REMI/x/IBAN/TYPED/CNTP/TYPED/B/Eve||Ann",
                "/EREF/1/ORDP//NAME/Ann/CNTP/TYPED/REMI/x||",
                "/EREF//NAME/Eve/ORDP//NAME/Ann/REMI/x||",
                "/REMI/x/ORDP//NAME/Eve/IBAN/TYPED||"
            })
    void onlyTheBankNamesThePayer(String narrative, String iban, String name) {
        BankEntry entry =
                read(GERMAN, "C5,NTRF", narrative.replace("PAYER", PAYER).replace("TYPED", TYPED));

        assertThat(entry.counterpartyIban()).isEqualTo(iban == null ? null : PAYER);
        assertThat(entry.counterpartyName()).isEqualTo(name);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "166?00GUTSCHRIFT?20SVWZ+x?30COBADEFFXXX?31PAYER?32Ann|COBADEFF",
                "166?00GUTSCHRIFT?20SVWZ+x?30ABNANL2A?30COBADEFF?31PAYER?32Ann|",
                "166?00GUTSCHRIFT?20SVWZ+x?31PAYER?32Ann?30ABNANL2A|",
                "051?00GUTSCHRIFT?20x?3037040044?31532013000?32Ann?38PAYER|",
                "/TRTP/SEPA OVERBOEKING/IBAN/PAYER/BIC/COBADEFF/NAME/Ann/REMI/x|COBADEFF",
                "/TRTP/SEPA OVERBOEKING/IBAN/PAYER/NAME/Ann/REMI/x/BIC/ABNANL2A|",
                "/EREF/1//CNTP/PAYER/COBADEFF/Ann///REMI/USTD//x/|COBADEFF"
            })
    void onlyTheBankNamesThePayersBank(String narrative, String bic) {
        assertThat(read(GERMAN, "C5,NTRF", narrative.replace("PAYER", PAYER)).counterpartyBic())
                .isEqualTo(bic == null ? null : new Bic(bic));
    }

    @Test
    void abnAmroNamesThePayerAtTheStartOfItsFreeText() {
        String narrative = "SEPA OVERBOEKING                 IBAN: " + PAYER
                + "\nBIC: COBADEFF  NAAM: Ann  OMSCHRIJVING: IBAN: " + TYPED;

        assertThat(read("NL02ABNA0123456789", "C5,N654", narrative).counterpartyIban())
                .isEqualTo(PAYER);
    }

    @Test
    void aLayoutIsThePayersOwnWhereOtherCreditsHaveFreeText() {
        BankEntry entry = read(
                GERMAN,
                "C5,NTRF",
                "159?00RETOURE?20x?31" + TYPED + "?32Eve\n:61:270104D5,NTRF\n:86:a\n:61:270104C5,NTRF\n:86:Invoice 7");

        assertThat(entry.counterpartyIban()).isNull();
        assertThat(entry.kind()).isEqualTo(BankEntry.Kind.TRANSFER);
    }

    @Test
    void anEndToEndIdInTheRemittanceIsOnlyText() {
        assertThat(read(GERMAN, "C5,NTRF", "166?00GUTSCHRIFT?20SVWZ+x?21EREF+RF18")
                        .endToEndId())
                .isNull();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                GERMAN + "|RC5,NTRF|x|REVERSAL",
                GERMAN + "|RD5,NTRF|x|REVERSAL",
                GERMAN + "|C5,NRTI|x|REVERSAL",
                GERMAN + "|C5,NTRF|159?00RETOURE?20EREF+1|REVERSAL",
                PAYER + "|D5,NTRF|159?00RUECKRUF?20EREF+1|REVERSAL",
                GERMAN + "|D5,NDDT|109?00RUECKLASTSCHRIFT?20EREF+1|REVERSAL",
                GERMAN + "|RD5,NDDT|x|TRANSFER",
                GERMAN + "|RD5,NCHG|x|CHARGE_OR_INTEREST",
                GERMAN + "|C5,NTRF|166?00GUTSCHRIFT?20159?00RETOURE NRTI|TRANSFER",
                TYPED + "|C5,NTRF|159?00RETOURE?20EREF+1|TRANSFER",
                TYPED + "|C5,NTRF|/RTRN/AC04/EREF/1|TRANSFER"
            })
    void onlyTheBankSaysThatMoneyComesBack(String account, String entry, String narrative, BankEntry.Kind kind) {
        assertThat(read(account, entry, narrative).kind()).isEqualTo(kind);
    }

    @Test
    void aReturnKeepsWhatTheTransferHad() {
        BankEntry entry =
                read(GERMAN, "C5,NTRF", "159?00RETOURE?20EREF+E2E-1?21SVWZ+Refund?31" + PAYER + "?32Ann?34903");

        assertThat(entry)
                .extracting(
                        BankEntry::endToEndId,
                        BankEntry::counterpartyIban,
                        BankEntry::counterpartyName,
                        BankEntry::text)
                .containsExactly("E2E-1", PAYER, "Ann", "EREF+E2E-1SVWZ+Refund");
    }

    private static BankEntry read(String account, String entry, String narrative) {
        return Read.text(":20:S\n:25:%s\n:60F:C270104EUR0,\n:61:270104%s\n:86:%s\n:62F:C270104EUR5,"
                        .formatted(account, entry, narrative))
                .entries
                .get(0);
    }
}
