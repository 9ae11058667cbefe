package dev.girolane.model.debit;

import dev.girolane.model.id.AccountId;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** What {@code collections} tells the sandbox bank of direct debits, beside their file. */
public final class SandboxDebits {
    public static final int MOST_IN_A_FILE = 20_000;

    private SandboxDebits() {}

    /** How the creditor's statement shows a block of debits. */
    @Schema(name = "SandboxDebitBooking")
    public enum Booking {
        SUM,
        /** One sum that lists its debits. */
        DETAILS,
        SINGLE
    }

    public enum Outcome {
        COLLECT,
        REJECT,
        RETURN,
        REFUND
    }

    /**
     * Whose each debit in a file of the operator's is. The bank lets a merchant draw only on its own payers' accounts.
     *
     * @param merchants by end-to-end id
     */
    public record Merchants(Map<String, AccountId> merchants) {}

    /** @param charge what the creditor's bank takes for a return or a refund */
    public record Decision(
            String endToEndId, Outcome outcome, @Nullable String reasonCode, long charge) {}

    /** @param statusReport a pain.002, if the debit stands rejected */
    public record Decided(@Nullable String statusReport) {}
}
