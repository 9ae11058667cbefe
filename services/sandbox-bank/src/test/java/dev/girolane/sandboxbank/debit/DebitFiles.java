package dev.girolane.sandboxbank.debit;

import java.time.LocalDate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a pain.008 with one block. */
final class DebitFiles {
    private DebitFiles() {}

    /** Each debtor owes 10.00, under the ids E-1, E-2 and so on. */
    static String of(String messageId, String creditor, LocalDate day, String... debtors) {
        String totals = "<NbOfTxs>%d</NbOfTxs><CtrlSum>%d.00</CtrlSum>".formatted(debtors.length, 10 * debtors.length);
        String debits = IntStream.rangeClosed(1, debtors.length)
                .mapToObj(number -> """
                        <DrctDbtTxInf><PmtId><EndToEndId>E-%1$d</EndToEndId></PmtId><InstdAmt Ccy="EUR">10.00</InstdAmt>
                        <DrctDbtTx><MndtRltdInf><MndtId>M-%1$d</MndtId><DtOfSgntr>2020-05-04</DtOfSgntr></MndtRltdInf></DrctDbtTx>
                        <Dbtr><Nm>Ada</Nm></Dbtr><DbtrAcct><Id><IBAN>%2$s</IBAN></Id></DbtrAcct><RmtInf><Ustrd>Dues</Ustrd></RmtInf></DrctDbtTxInf>
                        """.formatted(number, debtors[number - 1]))
                .collect(Collectors.joining());
        return """
                <?xml version="1.0" encoding="UTF-8"?>
                <Document xmlns="urn:iso:std:iso:20022:tech:xsd:pain.008.001.08"><CstmrDrctDbtInitn>
                <GrpHdr><MsgId>%1$s</MsgId><CreDtTm>2027-01-04T08:00:00Z</CreDtTm>%2$s</GrpHdr>
                <PmtInf><PmtInfId>B-1</PmtInfId><PmtMtd>DD</PmtMtd>%2$s
                <PmtTpInf><SvcLvl><Cd>SEPA</Cd></SvcLvl><LclInstrm><Cd>CORE</Cd></LclInstrm><SeqTp>RCUR</SeqTp></PmtTpInf>
                <ReqdColltnDt>%3$s</ReqdColltnDt><Cdtr><Nm>Club</Nm></Cdtr><CdtrAcct><Id><IBAN>%4$s</IBAN></Id></CdtrAcct>
                <CdtrSchmeId><Id><PrvtId><Othr><Id>DE98ZZZ09999999999</Id><SchmeNm><Prtry>SEPA</Prtry></SchmeNm></Othr></PrvtId></Id></CdtrSchmeId>
                %5$s</PmtInf></CstmrDrctDbtInitn></Document>""".formatted(messageId, totals, day, creditor, debits);
    }
}
