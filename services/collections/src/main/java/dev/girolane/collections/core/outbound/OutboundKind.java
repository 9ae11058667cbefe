package dev.girolane.collections.core.outbound;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.girolane.model.outbound.RefundView;
import org.jspecify.annotations.Nullable;

/** Whether money leaves as a payout or as a refund. It is stored as the refund's kind, and a payout as null. */
public sealed interface OutboundKind {
    OutboundKind PAYOUT = new Payout();

    record Payout() implements OutboundKind {
        @JsonValue
        RefundView.@Nullable Kind stored() {
            return null;
        }
    }

    record Refund(@JsonValue RefundView.Kind kind) implements OutboundKind {}

    @JsonCreator
    static OutboundKind ofStored(RefundView.Kind kind) {
        return new Refund(kind);
    }
}
