package dev.girolane.collections.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTest {
    record Line(String someText, long amount, LocalDate day) {}

    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "+1", "-1+1", "@SUM(A1)", " =1", "\t1"})
    void aCellThatStartsLikeAFormulaStaysText(String text) {
        assertThat(Csv.write(Line.class, List.of(new Line(text, -5, null))).replace("\"", ""))
                .isEqualTo("some_text,amount,day\r\n'" + text + ",-5,\r\n");
    }
}
