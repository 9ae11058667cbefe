package dev.girolane.collections.core.outbound;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.outbound.RefundView;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Money;
import java.time.Instant;
import java.util.Map;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/**
 * What is to be sent. It never changes, and is stored as one document: fields may be added, and none may be renamed.
 *
 * @param source the kind of book that the amount is taken from
 * @param message what the receiver's statement shows after the reference
 */
@Builder(style = BuilderStyle.STAGED)
public record OutboundTerms(
        OutboundId id,
        @JsonProperty("refund_kind") OutboundKind kind,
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
    public OutboundTerms {
        kind = requireNonNullElse(kind, OutboundKind.PAYOUT);
    }

    public boolean isRefundOf(RefundView.Kind wanted) {
        return kind instanceof OutboundKind.Refund refund && refund.kind() == wanted;
    }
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

        public static final Note CUSTOMER_CREDIT = new Note("Return of a customer's credit", Map.of(), null);

        public static final Note OWN_CUSTOMER_CREDIT =
                new Note("Return of a customer's credit from an own account", Map.of(), null);

        public boolean returnsCredit() {
            return equals(CUSTOMER_CREDIT) || equals(OWN_CUSTOMER_CREDIT);
        }

        /** The rules know a challenge deposit's return by its note, so no merchant's refund may have the same. */
        public boolean isReserved() {
            return equals(CHALLENGE);
        }
    }
}
