package dev.girolane.collections.outbound;

import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Whether cancelling a batch would be refused now. */
@Schema(name = "OutboundBatchCancellationCheck")
public record CancellationCheck(
        @Schema(description = "Null if nothing is known against cancelling it.") @Nullable
        Refusal refusal) {
    @Schema(name = "OutboundBatchCancellationRefusal")
    public enum Refusal {
        /** The bank has accepted one of its items. */
        NOT_CANCELLABLE,
        /** The bank does not say whether it is signed. */
        BANK_UNAVAILABLE
    }
}
