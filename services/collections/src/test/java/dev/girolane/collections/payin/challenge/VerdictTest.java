package dev.girolane.collections.payin.challenge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.payment.PaymentView;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictTest {
    @ParameterizedTest
    @CsvSource({
        "John Doe,EXACT,PASS",
        "DOE JOHN,EXACT,PASS",
        "J. Doe,EXACT,FAIL",
        "J. Doe,FUZZY,REVIEW",
        "Mary Smith,FUZZY,FAIL",
        ",FUZZY,FAIL"
    })
    void scoresTheNameOnTheStatement(String onStatement, Verdict.Strictness strictness, Verdict.Result expected) {
        Verdict verdict =
                Verdict.of("John Doe", new PaymentView.Payer(onStatement, "DE89370400440532013000"), strictness, false);
        assertThat(verdict.result()).isEqualTo(expected);
        assertThat(verdict.completeness()).isEqualTo(onStatement == null ? 50 : 100);
        assertThat(verdict.holder()).isNull();
    }
}
