package dev.girolane.ais.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.girolane.model.feed.BankEntry;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvBalanceTest {
    private static final String HEADER = "Date;Amount;Balance\n";
    private static final String[] ROWS = {
        "2026-03-02;5;15\n", "2026-03-02;-1;14\n", "2026-03-03;-2;12\n", "2026-03-03;8;20\n"
    };

    @ParameterizedTest
    @ValueSource(strings = {"0123", "3210", "1032", "2301"})
    void aRunningBalanceIsPassedOnInWhicheverOrderDaysAndRowsStand(String order) {
        StringBuilder file = new StringBuilder(HEADER);
        order.chars().forEach(row -> file.append(ROWS[row - '0']));

        Read read = Read.text(file.toString());

        assertThat(read.openings).containsExactly(1_000L);
        assertThat(read.closings).containsExactly(2_000L);
        assertThat(read.warnings).isEmpty();
    }

    @Test
    void aMissingRowIsPointedOutAndTheBalanceIsNotUsed() {
        Read read = Read.text(HEADER + ROWS[0] + ROWS[1] + ROWS[3]);

        assertThat(read.amounts()).containsExactly(500L, -100L, 800L);
        assertThat(read.closings).isEmpty();
        assertThat(read.warnings).singleElement().asString().contains("line 4");
    }

    @Test
    void aDayThatReadsBothWaysGivesNoClosingBalance() {
        assertThat(Read.text(HEADER + "2026-03-02;5;15\n2026-03-02;-5;10").closings)
                .isEmpty();
    }

    @Test
    void aBalanceThatMovesAgainstTheAmountsIsRefused() {
        String file = HEADER + "2026-03-02;-5;15\n2026-03-03;1;14";

        assertThatThrownBy(() -> Read.text(file)).hasMessageContaining("columns=balance:none");
        assertThat(Read.text(file, "balance:none").amounts()).containsExactly(-500L, 100L);
    }

    @Test
    void eachCurrencyHasItsOwnBalance() {
        Read read = Read.text(
                "Date;Amount;Currency;Balance\n2026-03-02;5;EUR;15\n2026-03-02;1;CHF;2\n2026-03-03;-2;EUR;13");

        assertThat(read.closings).containsExactly(1_300L, 200L);
    }

    @ParameterizedTest
    @CsvSource({"0.5,11.5,-50", "-0.5,11.5,-50", "0.5,12,"})
    void theBalanceShowsWhetherAFeeComesOnTop(String fee, String balance, Long charge) {
        Read read = Read.text("Date;Amount;Fee;Balance\n2026-03-02;5;0;15\n2026-03-03;-3;" + fee + ";" + balance);

        assertThat(read.amounts()).isEqualTo(charge == null ? List.of(500L, -300L) : List.of(500L, -300L, charge));
        assertThat(read.closings).hasSize(1);
    }

    @Test
    void aFeeThatNothingExplainsIsRefusedUntilTheSenderDoes() {
        String file = "Date;Amount;Fee\n2026-03-02;-3;0.5";

        assertThatThrownBy(() -> Read.text(file)).hasMessageContainingAll("columns=fee:none", "columns=fee:Fee");
        assertThat(Read.text(file, "fee:none").amounts()).containsExactly(-300L);
        assertThat(Read.text(file, "fee:Fee").entries)
                .extracting(entry -> entry.amount() + " " + entry.kind())
                .containsExactly("-3.00 EUR TRANSFER", "-0.50 EUR CHARGE_OR_INTEREST");
    }

    @Test
    void aNetAmountIsSplitIntoWhatWasPaidAndTheFee() {
        BankEntry entry =
                Read.text("Date;Gross;Fee;Net\n2026-03-02;+9;-0.5;+8.5").entries.get(0);

        assertThat(entry.amount().minorUnits()).isEqualTo(850);
        assertThat(entry.parts())
                .extracting(part -> part.amount() + " " + part.kind())
                .containsExactly("9.00 EUR TRANSFER", "-0.50 EUR CHARGE_OR_INTEREST");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Saldo anterior;9",
                "Solde au 01/03/2026;9",
                "Turnover;9",
                "Algsaldo;9",
                "Summe Haben;9",
                "Tagessaldo;"
            })
    void aDatedBalanceOrTurnoverIsNoEntry(String row) {
        assertThat(Read.text("Date;Text;Amount\n2026-03-01;" + row + "\n2026-03-02;Tea;-7")
                        .amounts())
                .containsExactly(-700L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Ada;Closing balance", ";Saldo", ";Total", ";Opening balance 2"})
    void aPaymentMayBeCalledLikeABalance(String nameAndText) {
        assertThat(Read.text("Date;Name;Text;Amount\n2026-03-01;" + nameAndText + ";9")
                        .amounts())
                .containsExactly(900L);
    }
}
