package dev.girolane.sandboxbank.debit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.model.debit.SandboxDebits;
import dev.girolane.money.Iban;
import dev.girolane.sandboxbank.Bank;
import dev.girolane.web.problem.Problem;
import java.io.ByteArrayInputStream;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Pain008ReaderTest {
    private static final String CREDITOR = "DE89370400440532013000";
    private static final LocalDate DAY = LocalDate.of(2027, 1, 8);
    private static final String FILE = DebitFiles.of("F-1", CREDITOR, DAY, Bank.ELSEWHERE, "NL00ABNA0417164300");

    @ParameterizedTest
    @ValueSource(strings = {"pain.008.001.08", "pain.008.001.02"})
    void readsBothVersionsAndLeavesAWrongIbanToItsOwnDebit(String version) {
        DebitFile file = read(FILE.replace("pain.008.001.08", version));

        assertThat(file.fault()).isNull();
        assertThat(file.items()).map(item -> item.terms().debtor()).containsExactly(new Iban(Bank.ELSEWHERE), null);
        assertThat(file.items().get(0).terms().amount()).isEqualTo(1000);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <CtrlSum>20.00 | <CtrlSum>20.01 | AM10
            <NbOfTxs>2 | <NbOfTxs>3 | AM18
            E-2 | E-1 | FF01
            M-1 | /M-1 | FF01
            Ada | Jörg | RR10
            DE98ZZZ | DE97ZZZ | BE05
            2027-01-08 | 2027-02-30 | DT01
            "EUR" | "CHF" | AM03
            >10.00< | >10.001< | AM12
            RCUR | LAST | FF01
            DE89370400440532013000 | DE02120300000000202051 | AC03
            <DtOfSgntr>2020-05-04</DtOfSgntr> | <Other>1</Other> | FF01
            """)
    void oneFaultRefusesTheWholeFile(String right, String wrong, String code) {
        DebitFile file = read(FILE.replace(right, wrong));

        assertThat(file.fault().code()).isEqualTo(code);
        assertThat(file.messageId()).isEqualTo("F-1");
        assertThat(file.items()).isEmpty();
    }

    @Test
    void aFileHasALimit() {
        String[] debtors = Collections.nCopies(SandboxDebits.MOST_IN_A_FILE + 1, Bank.ELSEWHERE)
                .toArray(String[]::new);

        assertThat(read(DebitFiles.of("F-1", CREDITOR, DAY, debtors)).fault().words())
                .contains("20000 debits");
    }

    @Test
    void whatIsNoPain008GetsNoReport() {
        for (String other : List.of(
                "",
                "a,b",
                "<Document/>",
                FILE.replace("</Document>", ""),
                FILE.replace("<Document ", "<!DOCTYPE x><Document "))) {
            assertThatThrownBy(() -> read(other)).isInstanceOf(Problem.class);
        }
    }

    private static DebitFile read(String file) {
        return Pain008Reader.read(new ByteArrayInputStream(file.getBytes(UTF_8)), new Iban(CREDITOR));
    }
}
