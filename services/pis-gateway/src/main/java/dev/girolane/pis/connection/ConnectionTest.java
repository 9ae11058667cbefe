package dev.girolane.pis.connection;

import dev.girolane.bank.BankAdvice;
import dev.girolane.bank.BankRefusal;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** How far a connection's test got. */
@Schema(name = "BankConnectionTest")
public record ConnectionTest(
        @Schema(description = "No step failed.") boolean ok,

        @Schema(description = "It went as far as a real payment. If not, `detail` says what the test lacks.")
        boolean complete,

        String detail,

        @Schema(description = "The setting that is likely to be wrong.") @Nullable
        String setting,

        List<Step> steps,
        Instant testedAt) {

    @Schema(name = "BankConnectionTestResult")
    public enum Result {
        PASSED,
        /** Payers can pay, but something else will not work. */
        WARNING,
        SKIPPED,
        FAILED
    }

    @Schema(name = "BankConnectionTestStep")
    public record Step(
            @Schema(
                    description =
                            "`credentials`, `access`, `initiation`, `approval`, `status` or `cancellation`. EBICS has `access`, `permissions`, `statements`, `protocol`, `transfers` and `direct_debits`.")
            String name,

            Result result,
            String detail,
            @Nullable String setting) {

        static Step passed(String name, String detail) {
            return new Step(name, Result.PASSED, detail, null);
        }

        static Step of(String name, Result result, Throwable failure) {
            if (failure instanceof BankRefusal refusal && refusal.status() == 429) {
                return new Step(name, Result.SKIPPED, refusal.getMessage() + ": it is busy. Test again later.", null);
            }
            BankAdvice advice = BankAdvice.about(failure);
            return new Step(name, result, advice.detail(), advice.setting());
        }
    }

    /** Whether it got as far as trying a payment, and failed from there on. */
    boolean failedAtPayment() {
        return !ok
                && steps != null
                && steps.stream().anyMatch(step -> step.name().equals("initiation"));
    }

    static ConnectionTest of(List<Step> steps, Instant now) {
        Step worst = steps.stream().max(Comparator.comparing(Step::result)).orElseThrow();
        String detail = worst.result() == Result.PASSED
                ? "The bank took a payment, and offered a way to approve it. Nothing was paid."
                : worst.detail();
        boolean ok = worst.result() != Result.FAILED;
        return new ConnectionTest(
                ok, ok && worst.result() != Result.SKIPPED, detail, worst.setting(), List.copyOf(steps), now);
    }
}
