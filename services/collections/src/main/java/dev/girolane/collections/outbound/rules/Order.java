package dev.girolane.collections.outbound.rules;

import dev.girolane.events.Mode;
import dev.girolane.events.id.AccountId;
import dev.girolane.events.id.CollectionAccountId;
import dev.girolane.events.id.OutboundId;
import dev.girolane.events.id.PaymentId;
import dev.girolane.events.ledger.LedgerAccount;
import dev.girolane.events.outbound.RefundView;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Money;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What is to be sent. It never changes, and is stored as one document: fields may be added, and none may be renamed.
 *
 * @param refundKind none for a payout
 * @param source the kind of book that the amount is taken from
 * @param message what the receiver's statement shows after the reference
 */
public record Order(
        OutboundId id,
        RefundView.@Nullable Kind refundKind,
        AccountId account,
        Mode mode,
        CollectionAccountId collectionAccount,
        @Nullable PaymentId payment,
        LedgerAccount source,
        Money amount,
        Money fee,
        CreditorReference reference,
        String message,
        Note note,
        String traceparent,
        Instant createdAt) {
    /**
     * What was written on it, and by whom.
     *
     * @param reseller the one that asked for it while acting for its merchant, if one did
     */
    public record Note(
            @Nullable String reason,
            Map<String, String> metadata,
            @Nullable AccountId reseller) {
        public static final Note NONE = new Note(null, Map.of(), null);
        public static final Note CHALLENGE = new Note("Return of a challenge deposit", Map.of(), null);
        public static final Note SERIES_ENDED = new Note("The payment series has ended", Map.of(), null);

        /** The rules know a challenge deposit's return by its note, so no merchant's refund may have the same. */
        public boolean isReserved() {
            return equals(CHALLENGE);
        }
    }
}
