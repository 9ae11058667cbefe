package dev.girolane.collections.debit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.prowidesoftware.swift.model.mx.MxPain00800108;
import dev.girolane.collections.core.debit.Debit;
import dev.girolane.collections.core.debit.DebitBlockId;
import dev.girolane.collections.core.debit.DebitFormat;
import dev.girolane.collections.core.debit.Mandate;
import dev.girolane.collections.core.debit.MandateBuilder;
import dev.girolane.collections.core.debit.Presented;
import dev.girolane.model.Mode;
import dev.girolane.model.PostalAddress;
import dev.girolane.model.debit.DebitScheme;
import dev.girolane.model.debit.MandateStatus;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.DebitBatchId;
import dev.girolane.model.id.MandateId;
import dev.girolane.money.Bic;
import dev.girolane.money.Country;
import dev.girolane.money.CreditorId;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Iban;
import dev.girolane.testkit.Specs;
import java.io.ByteArrayInputStream;
import java.io.StringReader;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Validator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.kapott.hbci.GV.parsers.ISEPAParser;
import org.kapott.hbci.GV.parsers.SEPAParserFactory;
import org.kapott.hbci.callback.HBCICallbackConsole;
import org.kapott.hbci.manager.HBCIUtils;
import org.kapott.hbci.sepa.SepaVersion;
import org.xml.sax.SAXException;

class Pain008Test {
    private static final Instant NOW = Instant.parse("2027-01-04T09:00:00.120Z");
    private static final LocalDate DAY = LocalDate.of(2027, 1, 18);
    private static final Iban GERMAN = new Iban("DE02120300000000202051");
    private static final Iban SWISS = new Iban("CH9300762011623852957");
    private static final CreditorId FORMER = new CreditorId("AT61ZZZ01234567890");

    private static final Mandate PLAIN =
            mandate("M-1", new Mandate.Debtor("Işık <b>Müller</b>", GERMAN, new Bic("BYLADEM1"), null));
    private static final Mandate ABROAD = mandate(
            "M/2",
            new Mandate.Debtor(
                    "Щербаков ".repeat(7),
                    SWISS,
                    new Bic("UBSWCHZH"),
                    new PostalAddress("Bahnhofstraße", "1", "8001", "Zürich", new Country("CH"))));

    @ParameterizedTest
    @CsvSource({
        "PAIN_008_001_08, CORE, iso/pain.008.001.08.xsd",
        "PAIN_008_001_08, CORE, dk/pain.008.001.08_GBIC_5.xsd",
        "PAIN_008_001_08, B2B, dk/pain.008.001.08_GBIC_5.xsd",
        "PAIN_008_001_08, CORE, at/pain.008.001.08.at.004.xsd",
        "PAIN_008_001_08, B2B, at/pain.008.001.08.at.004.xsd",
        "PAIN_008_001_02, CORE, iso/pain.008.001.02.xsd",
        "PAIN_008_001_02, B2B, dk/pain.008.001.02_GBIC_3.xsd"
    })
    void aFileIsValidUnderTheBanksSchemas(DebitFormat format, DebitScheme scheme, String schema) throws SAXException {
        Validator validator = Specs.validator("sepa-debit/" + schema);

        assertThatCode(() -> validator.validate(new StreamSource(new StringReader(file(format, scheme)))))
                .doesNotThrowAnyException();
    }

    @ParameterizedTest
    @EnumSource(DebitFormat.class)
    void hbci4jReadsBackWhatWasMeant(DebitFormat format) {
        byte[] file = file(format, DebitScheme.B2B).getBytes(UTF_8);
        List<Properties> read = new ArrayList<>();
        Properties quiet = new Properties();
        quiet.setProperty("log.loglevel.default", "1");
        HBCIUtils.init(quiet, new HBCICallbackConsole());
        @SuppressWarnings("unchecked")
        ISEPAParser<List<Properties>> parser =
                SEPAParserFactory.get(SepaVersion.autodetect(new ByteArrayInputStream(file)));
        parser.parse(new ByteArrayInputStream(file), read);

        assertThat(read)
                .extracting(debit -> Stream.of(
                                "value",
                                "dst.iban",
                                "mandateid",
                                "manddateofsig",
                                "sequencetype",
                                "targetdate",
                                "type",
                                "creditorid")
                        .map(debit::getProperty)
                        .collect(Collectors.joining(" ")))
                .containsExactly(
                        "0.01 " + GERMAN + " M-1 2026-03-01 FRST 2027-01-18 B2B DE98ZZZ09999999999",
                        "12.50 " + GERMAN + " M-1 2026-03-01 RCUR 2027-01-19 B2B DE98ZZZ09999999999",
                        "999999999.99 " + SWISS + " M/2 2026-03-01 RCUR 2027-01-19 B2B DE98ZZZ09999999999");
    }

    @Test
    void prowideReadsBackTheTotalsAndOnlyWhatWasAmended() {
        var file = MxPain00800108.parse(file(DebitFormat.PAIN_008_001_08, DebitScheme.CORE))
                .getCstmrDrctDbtInitn();
        var recurring = file.getPmtInf().get(1).getDrctDbtTxInf();
        var newAccount = recurring.get(0).getDrctDbtTx().getMndtRltdInf().getAmdmntInfDtls();
        var moved = recurring.get(1).getDrctDbtTx().getMndtRltdInf().getAmdmntInfDtls();

        assertThat(file.getGrpHdr().getNbOfTxs()).isEqualTo("3");
        assertThat(file.getGrpHdr().getCtrlSum()).isEqualByComparingTo("1000000012.50");
        assertThat(file.getPmtInf()
                        .get(0)
                        .getDrctDbtTxInf()
                        .get(0)
                        .getDrctDbtTx()
                        .getMndtRltdInf()
                        .isAmdmntInd())
                .isNull();
        assertThat(recurring.get(0).getDbtr().getNm()).isEqualTo("Isik b Muller /b");
        assertThat(newAccount.getOrgnlDbtrAcct().getId().getOthr().getId()).isEqualTo("SMNDA");
        assertThat(newAccount.getOrgnlMndtId()).isNull();
        assertThat(moved.getOrgnlMndtId()).isEqualTo("OLD-2");
        assertThat(moved.getOrgnlCdtrSchmeId().getNm()).isEqualTo("A Provider");
        assertThat(moved.getOrgnlCdtrSchmeId()
                        .getId()
                        .getPrvtId()
                        .getOthr()
                        .get(0)
                        .getId())
                .isEqualTo(FORMER.value());
        assertThat(moved.getOrgnlDbtrAcct()).isNull();
        assertThat(recurring.get(1).getDbtr().getPstlAdr().getCtry()).isEqualTo("CH");
    }

    private static String file(DebitFormat format, DebitScheme scheme) {
        Creditor club = new Creditor(
                CreditorId.FOR_TESTS, "Ruderclub Köln & Co", new Iban("DE89370400440532013000"), null, null, format);
        Pain008 writer = new Pain008(club, scheme);
        DebitBlock first = new DebitBlock(DebitBlockId.next(NOW), DAY, SequenceType.FRST, 1, 1);
        DebitBlock recurring =
                new DebitBlock(DebitBlockId.next(NOW), DAY.plusDays(1), SequenceType.RCUR, 2, 99_999_999_999L + 1_250);
        return String.join(
                "",
                writer.start(DebitBatchId.next(NOW), List.of(first, recurring), NOW),
                writer.blockStart(first),
                writer.debits(List.of(
                        item(1, PLAIN, new Presented("m-1", GERMAN, "Another spelling", club.id(), club.name())))),
                Pain008.BLOCK_END,
                writer.blockStart(recurring),
                writer.debits(List.of(item(1_250, PLAIN, new Presented("M-1", SWISS, "Isik", club.id(), club.name())))),
                writer.debits(List.of(item(
                        99_999_999_999L, ABROAD, new Presented("OLD-2", SWISS, "Shcherbakov", FORMER, "A Provider")))),
                Pain008.BLOCK_END,
                Pain008.END);
    }

    private static Pain008.Item item(long amount, Mandate mandate, Presented before) {
        String id = Debit.endToEndId(CreditorReference.random(new Random(amount)), 1);
        return new Pain008.Item(id, amount, "Beitrag " + id, mandate, before);
    }

    private static Mandate mandate(String reference, Mandate.Debtor debtor) {
        return MandateBuilder.mandate()
                .id(MandateId.next(NOW))
                .account(new AccountId("acct_club"))
                .mode(Mode.LIVE)
                .version(1)
                .customer(CustomerId.next(NOW))
                .collectionAccount(CollectionAccountId.next(NOW))
                .scheme(DebitScheme.CORE)
                .oneOff(false)
                .status(MandateStatus.ACTIVE)
                .reference(reference)
                .noticeDays(14)
                .createdAt(NOW)
                .debtor(debtor)
                .signedOn(LocalDate.of(2026, 3, 1))
                .build();
    }
}
