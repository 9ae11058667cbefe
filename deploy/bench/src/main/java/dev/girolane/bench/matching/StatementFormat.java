package dev.girolane.bench.matching;

import dev.girolane.money.Iban;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes credits as a German bank would. None of the generated texts needs escaping. */
public enum StatementFormat {
    CAMT,
    MT940,
    CSV;

    private static final String CAMT_ENTRY = """
            <Ntry><Amt Ccy="EUR">%s</Amt><CdtDbtInd>CRDT</CdtDbtInd><Sts>BOOK</Sts><BookgDt><Dt>%s</Dt></BookgDt><AcctSvcrRef>B%d</AcctSvcrRef>\
            <NtryDtls><TxDtls><RltdPties><Dbtr><Nm>%s</Nm></Dbtr><DbtrAcct><Id><IBAN>%s</IBAN></Id></DbtrAcct></RltdPties>\
            <RmtInf><Ustrd>%s</Ustrd></RmtInf></TxDtls></NtryDtls></Ntry>
            """;
    private static final DateTimeFormatter SWIFT_DAY = DateTimeFormatter.ofPattern("yyMMdd");
    private static final DateTimeFormatter GERMAN_DAY = DateTimeFormatter.ofPattern("dd.MM.yyyy");
    private static final int MT940_FIELD = 27;

    /** @param earlier how many credits the account has had, and their sum */
    String write(Iban account, List<Transfer> transfers, LongSummaryStatistics earlier) {
        StringBuilder file = new StringBuilder(head(account, transfers.get(0).day(), earlier));
        long number = earlier.getCount();
        for (Transfer transfer : transfers) {
            file.append(entry(transfer, ++number));
        }
        long closing = earlier.getSum()
                + transfers.stream().mapToLong(Transfer::amount).sum();
        return file.append(
                        switch (this) {
                            case CAMT -> "</Stmt></BkToCstmrStmt></Document>\n";
                            case MT940 ->
                                ":62F:C"
                                        + SWIFT_DAY.format(transfers
                                                .get(transfers.size() - 1)
                                                .day()) + "EUR" + withComma(closing) + "\r\n-\r\n";
                            case CSV -> "";
                        })
                .toString();
    }

    private String head(Iban account, LocalDate day, LongSummaryStatistics earlier) {
        return switch (this) {
            case CAMT -> "<Document><BkToCstmrStmt><Stmt>\n";
            case MT940 ->
                ":20:STARTUMS\r\n:25:" + account + "\r\n:28C:" + day.getMonthValue() + "/1\r\n:60F:C"
                        + SWIFT_DAY.format(day) + "EUR" + withComma(earlier.getSum()) + "\r\n";
            case CSV -> "Date;Amount;Name;Counterparty IBAN;Reference\n";
        };
    }

    private String entry(Transfer transfer, long number) {
        return switch (this) {
            case CAMT ->
                CAMT_ENTRY.formatted(
                        transfer.euros(), transfer.day(), number, transfer.name(), transfer.iban(), transfer.text());
            case MT940 ->
                ":61:%sC%sNTRFNONREF//B%d\r\n:86:166?00GUTSCHRIFT%s\r\n?31%s?32%s\r\n"
                        .formatted(
                                SWIFT_DAY.format(transfer.day()),
                                withComma(transfer.amount()),
                                number,
                                fields("SVWZ+" + transfer.text()),
                                transfer.iban(),
                                transfer.name());
            case CSV ->
                "%s;%s;%s;%s;%s\n"
                        .formatted(
                                GERMAN_DAY.format(transfer.day()),
                                withComma(transfer.amount()),
                                transfer.name(),
                                transfer.iban(),
                                transfer.text());
        };
    }

    /** The bank cuts the text wherever a field is full. */
    private static String fields(String text) {
        return IntStream.range(0, (text.length() + MT940_FIELD - 1) / MT940_FIELD)
                .mapToObj(i -> "\r\n?" + (20 + i)
                        + text.substring(i * MT940_FIELD, Math.min(text.length(), (i + 1) * MT940_FIELD)))
                .collect(Collectors.joining());
    }

    private static String withComma(long minorUnits) {
        return BigDecimal.valueOf(minorUnits, 2).toPlainString().replace('.', ',');
    }
}
