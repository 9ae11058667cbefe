package dev.girolane.pis.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.bank.order.AccountNumber;
import dev.girolane.bank.order.Reference;
import dev.girolane.money.Bic;
import dev.girolane.money.CreditorReference;
import java.util.function.UnaryOperator;

/** For {@code deploy/fuzz/run}: any text is a reference or an account number that reads the same again, or is refused with a reason. */
public final class ReferenceFuzzer {
    private ReferenceFuzzer() {}

    public static void fuzzerTestOneInput(byte[] input) {
        String text = new String(input, UTF_8);
        CreditorReference.findIn(text)
                .forEach(found ->
                        assertThat(CreditorReference.findIn(found.value())).containsExactly(found));
        CreditorReference.nearlyIn(text)
                .forEach(found ->
                        assertThat(new CreditorReference(found.value())).isEqualTo(found));
        stable(text, typed -> new CreditorReference(typed).value());
        stable(text, typed -> new Bic(typed).value());
        for (Reference.Scheme scheme : Reference.Scheme.values()) {
            stable(text, typed -> new Reference(scheme, typed).value());
        }
        for (AccountNumber.Form form : AccountNumber.Form.values()) {
            stable(text, typed -> new AccountNumber(form, typed).value());
        }
    }

    private static void stable(String text, UnaryOperator<String> parser) {
        String parsed;
        try {
            parsed = parser.apply(text);
        } catch (IllegalArgumentException refusal) {
            assertThat(refusal).isNotInstanceOf(NumberFormatException.class).hasMessageContaining(" ");
            return;
        }
        assertThat(parser.apply(parsed)).isEqualTo(parsed).isASCII();
    }
}
