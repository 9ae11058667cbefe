package dev.girolane.collections.debit.sandbox;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.core.debit.Debit;
import dev.girolane.model.debit.SandboxDebits;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.problem.Problem;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.PositiveOrZero;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

public record SandboxDebit(
        @NotNull Outcome outcome,

        @Schema(description = "By default MS03 for a reject, AM04 for a return and MD06 for a refund.")
        @Nullable
        @Pattern(
                regexp = "(AC|AG|AM|BE|FF|MD|MS|RC|RR|SL)[0-9]{2}",
                message = "must be the code of a reason for which a debit comes back, such as AM04")
        String reasonCode,

        @Schema(description = "What the bank charges for a return or a refund.")
        @Nullable
        @PositiveOrZero
        @Max(Debit.MOST_CHARGES)
        Long charge)
        implements RequestBody {
    @Schema(name = "SandboxDebitOutcome")
    public enum Outcome {
        COLLECT,
        REJECT,
        RETURN,
        REFUND,
        /** Ends the hold on the money. The bank has no part in that. */
        RELEASE
    }

    boolean takesBack() {
        return outcome == Outcome.RETURN || outcome == Outcome.REFUND;
    }

    void check() {
        if (charge != null && !takesBack()) {
            throw Problem.invalid("charge", "is only for a return or a refund");
        }
        if (reasonCode != null && !takesBack() && outcome != Outcome.REJECT) {
            throw Problem.invalid("reason_code", "is only for a reject, a return or a refund");
        }
        if (outcome == Outcome.REJECT && "AM05".equals(reasonCode)) {
            throw Problem.invalid("reason_code", "must not be AM05, which rejects only a second copy of a debit");
        }
    }

    SandboxDebits.Decision about(String endToEndId) {
        return new SandboxDebits.Decision(
                endToEndId, SandboxDebits.Outcome.valueOf(outcome.name()), reasonCode, requireNonNullElse(charge, 0L));
    }
}
