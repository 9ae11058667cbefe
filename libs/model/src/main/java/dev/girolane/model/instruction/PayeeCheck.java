package dev.girolane.model.instruction;

import dev.girolane.model.Mode;
import dev.girolane.money.Iban;
import org.jspecify.annotations.Nullable;

/** Whether an account is held in a name. {@code pis-gateway} answers it at {@code POST /internal/payee-checks}. */
public record PayeeCheck(Mode mode, Iban iban, String name) {
    public enum Result {
        MATCH,
        CLOSE_MATCH,
        NO_MATCH,
        NOT_POSSIBLE
    }

    /** @param name the holder's, given only with a close match */
    public record Answer(Result result, @Nullable String name) {
        @Override
        public String toString() {
            return "Answer[" + result + "]";
        }
    }

    @Override
    public String toString() {
        return "PayeeCheck[hidden]";
    }
}
