package dev.girolane.collections.core.debit;

import dev.girolane.model.Mode;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** A merchant's rules for its direct debits, in one mode. */
public record DebitSettings(
        @Schema(description = "How many days before a debit its payer is told. New mandates agree on this.")
        int noticeDays,

        @Schema(
                description =
                        "How often a debit that found no money is tried again, before the customer is sent a link.")
        int retries,

        @Schema(description = "The least time between such tries. The mandate's notice must run too.")
        int retryAfterDays,

        @Schema(
                description =
                        "Whether the merchant may collect into the operator's account. Only the operator changes it.")
        boolean onOperatorAccount) {
    public static final int LONGEST_NOTICE_DAYS = 60;

    public static DebitSettings usual(Mode mode) {
        return new DebitSettings(14, 1, 7, mode == Mode.SANDBOX);
    }
}
