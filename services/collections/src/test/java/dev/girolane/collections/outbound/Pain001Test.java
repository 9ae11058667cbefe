package dev.girolane.collections.outbound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.account.CollectionAccountBuilder;
import dev.girolane.collections.core.debit.DebitFormat;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.model.PostalAddress;
import dev.girolane.model.feed.CollectionAccountStatus;
import dev.girolane.model.id.BatchId;
import dev.girolane.model.outbound.Destination;
import dev.girolane.money.Bic;
import dev.girolane.money.Country;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import dev.girolane.testkit.Specs;
import java.io.StringReader;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import java.util.function.Function;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Validator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.xml.sax.SAXException;

class Pain001Test {
    private static final Instant NOW = Instant.parse("2027-01-04T09:00:00.120Z");
    private static final BatchId BATCH = BatchId.next(NOW);
    private static final String DUTCH = "NL91ABNA0417164300";
    private static final String TURKISH = "TR330006100519786457841326";
    private static final String ISO = "iso20022/pain.001.001.09.xsd";
    private static final String GERMAN = "sepa-debit/dk/pain.001.001.09_GBIC_5.xsd";

    private static final Function<Outbound, Destination> AS_ROUTED =
            item -> item.route().destination();

    @Test
    void aEuroFileIsASepaFileWithItsNamesInLatinLetters() {
        Outbound item = Payouts.of(1_250, "EUR", "Işık Yıldız", DUTCH);

        assertThat(Pain001.write(BATCH, account("EUR", "COBADEFF"), List.of(item), AS_ROUTED, NOW))
                .isEqualTo("""
                        <?xml version="1.0" encoding="UTF-8"?><Document xmlns="urn:iso:std:iso:20022:tech:xsd:pain.001.001.09">
                        <CstmrCdtTrfInitn><GrpHdr><MsgId>%1$s</MsgId><CreDtTm>2027-01-04T09:00:00Z</CreDtTm>
                        <NbOfTxs>1</NbOfTxs><CtrlSum>12.50</CtrlSum><InitgPty><Nm>Romashka + Co</Nm></InitgPty></GrpHdr>
                        <PmtInf><PmtInfId>%1$s</PmtInfId><PmtMtd>TRF</PmtMtd><BtchBookg>false</BtchBookg>
                        <NbOfTxs>1</NbOfTxs><CtrlSum>12.50</CtrlSum><PmtTpInf><SvcLvl><Cd>SEPA</Cd></SvcLvl></PmtTpInf>
                        <ReqdExctnDt><Dt>2027-01-04</Dt></ReqdExctnDt><Dbtr><Nm>Romashka + Co</Nm></Dbtr>
                        <DbtrAcct><Id><IBAN>DE89370400440532013000</IBAN></Id></DbtrAcct>
                        <DbtrAgt><FinInstnId><BICFI>COBADEFF</BICFI></FinInstnId></DbtrAgt><ChrgBr>SLEV</ChrgBr>
                        <CdtTrfTxInf><PmtId><EndToEndId>%2$s</EndToEndId></PmtId><Amt><InstdAmt Ccy="EUR">12.50</InstdAmt></Amt>
                        <Cdtr><Nm>Isik Yildiz</Nm></Cdtr><CdtrAcct><Id><IBAN>NL91ABNA0417164300</IBAN></Id></CdtrAcct>
                        <RmtInf><Ustrd>%2$s Payout</Ustrd></RmtInf></CdtTrfTxInf></PmtInf></CstmrCdtTrfInitn></Document>
                        """.formatted(
                                BATCH.value().replace('_', '-'), item.terms().reference()).replace("\n", "") + "\n");
    }

    @ParameterizedTest
    @CsvSource({"EUR," + TURKISH, "PLN," + DUTCH, "CHF,CH9300762011623852957"})
    void anyOtherTransferIsNotUrgentAndItsChargesAreShared(String currency, String iban) {
        assertThat(file(currency, null, iban))
                .contains("<SvcLvl><Cd>NURG</Cd></SvcLvl>", "<ChrgBr>SHAR</ChrgBr>")
                .doesNotContain("SEPA", "SLEV");
    }

    @Test
    void sepaAndOtherTransfersShareNoFile() {
        List<Outbound> mixed = List.of(Payouts.of(100, "EUR", "Ann", DUTCH), Payouts.of(100, "EUR", "Ali", TURKISH));

        assertThatThrownBy(() -> Pain001.write(BATCH, account("EUR", null), mixed, AS_ROUTED, NOW))
                .isInstanceOf(IllegalArgumentException.class);
    }

    @ParameterizedTest
    @CsvSource({
        GERMAN + ",EUR,COBADEFF," + DUTCH,
        GERMAN + ",EUR,," + DUTCH,
        GERMAN + ",EUR,COBADEFF370,CH9300762011623852957",
        ISO + ",EUR,," + DUTCH,
        ISO + ",EUR,COBADEFF," + TURKISH,
        ISO + ",JPY,," + DUTCH
    })
    void aFileIsValidUnderTheBanksSchemas(String schema, String currency, String bic, String iban) throws SAXException {
        Validator validator = Specs.validator(schema);

        assertThatCode(() -> validator.validate(new StreamSource(new StringReader(file(currency, bic, iban)))))
                .doesNotThrowAnyException();
    }

    @Test
    void addressesAreStructuredAndSpeltInLatinLetters() {
        assertThat(fileWithAddresses(TURKISH))
                .contains(
                        "<Dbtr><Nm>Romashka + Co</Nm><PstlAdr><TwnNm>Bonn</TwnNm><Ctry>DE</Ctry></PstlAdr></Dbtr>",
                        "</Amt><CdtrAgt><FinInstnId><BICFI>TGBATRIS</BICFI></FinInstnId></CdtrAgt><Cdtr><Nm>Ali</Nm><PstlAdr><StrtNm>Bagdat Caddesi</StrtNm>"
                                + "<BldgNb>7/2</BldgNb><PstCd>34728</PstCd><TwnNm>Istanbul</TwnNm><Ctry>TR</Ctry></PstlAdr></Cdtr>");
    }

    @ParameterizedTest
    @CsvSource({GERMAN + ",CH9300762011623852957", ISO + ",CH9300762011623852957", ISO + "," + TURKISH})
    void aFileWithAddressesIsValidUnderTheBanksSchemas(String schema, String iban) throws SAXException {
        Validator validator = Specs.validator(schema);

        assertThatCode(() -> validator.validate(new StreamSource(new StringReader(fileWithAddresses(iban)))))
                .doesNotThrowAnyException();
    }

    private static String fileWithAddresses(String iban) {
        CollectionAccount from = CollectionAccountBuilder.from(account("EUR", null))
                .address(new PostalAddress(null, null, null, "Bonn", new Country("DE")))
                .build();
        PostalAddress address = new PostalAddress("Bağdat Caddesi", "7/2", "34728", "İstanbul", new Country("TR"));
        return Pain001.write(
                BATCH,
                from,
                List.of(Payouts.of(100, "EUR", "Ali", iban)),
                AS_ROUTED.andThen(to -> to.with(new Bic("TGBATRIS"), address)),
                NOW);
    }

    /** With the least and the greatest amount, and names that are too long, have no letters, or look like markup. */
    private static String file(String currency, String bic, String iban) {
        List<Outbound> items = List.of(
                Payouts.of(1, currency, "Щербаков ".repeat(15), iban),
                Payouts.of(Money.MAX_PAYMENT_MINOR_UNITS, currency, "🙂", iban),
                Payouts.of(100, currency, "<Nm>\"Ω\"\n</Nm>", iban));
        return Pain001.write(BATCH, account(currency, bic), items, AS_ROUTED, NOW);
    }

    private static CollectionAccount account(String currency, String bic) {
        return CollectionAccountBuilder.collectionAccount()
                .id(Payouts.ACCOUNT)
                .status(CollectionAccountStatus.VERIFIED)
                .sandbox(false)
                .iban(new Iban("DE89370400440532013000"))
                .currency(Currency.getInstance(currency))
                .holder("Ромашка & Co")
                .feed(CollectionAccount.Feed.FILES)
                .openingBalance(0)
                .openingDate(LocalDate.of(2027, 1, 1))
                .isDefault(true)
                .reading(true)
                .autoReturnLimit(0)
                .tolerance(0)
                .debitCutOff("10:00")
                .debitFormat(DebitFormat.PAIN_008_001_08)
                .createdAt(NOW)
                .active(true)
                .revision(1)
                .bic(bic == null ? null : new Bic(bic))
                .build();
    }
}
