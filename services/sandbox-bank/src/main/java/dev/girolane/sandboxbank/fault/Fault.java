package dev.girolane.sandboxbank.fault;

import dev.girolane.model.id.AccountId;
import dev.girolane.money.Bic;
import dev.girolane.money.Iban;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Something that goes wrong at the sandbox bank. A field that is absent sets no condition. */
@Schema(name = "SandboxFault")
public record Fault(
        String id,
        Kind kind,
        @Nullable Step operation,
        @Nullable Bic bank,
        @Nullable AccountId accountId,
        @Nullable Iban iban,

        @Schema(description = "How many more times it will happen.") @Nullable
        Integer times,

        int delayMs,
        Instant expiresAt) {

    @Schema(name = "SandboxFaultKind")
    public enum Kind {
        LATENCY,
        ERROR,
        LOST_ANSWER,
        LATE_BOOKING,
        REPEATED_ENTRIES,
        SIGNATURE;

        boolean isOfRequests() {
            return this == LATENCY || this == ERROR || this == LOST_ANSWER;
        }
    }

    @Schema(name = "SandboxFaultOperation")
    public enum Step {
        CREATE,
        AUTHORISE,
        STATUS,
        CANCEL,
        READ,
        /** The receipt that ends a download in EBICS. */
        ACKNOWLEDGE
    }
}
