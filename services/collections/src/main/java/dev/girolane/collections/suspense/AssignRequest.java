package dev.girolane.collections.suspense;

import dev.girolane.collections.books.rules.Assignment;
import dev.girolane.events.id.AccountId;
import dev.girolane.events.id.OutboundId;
import dev.girolane.events.id.PaymentId;
import dev.girolane.events.ledger.LedgerAccount;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.problem.Problem;
import java.time.Instant;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Exactly one of the first four. */
@Schema(name = "AssignEntry")
public record AssignRequest(
        @Nullable PaymentId paymentId,
        @Nullable OutboundId refundId,
        @Nullable OutboundId payoutId,

        @Schema(description = "`operator_funds`, `fees`, or `available` with an `account_id`.") @Nullable
        LedgerAccount ledgerAccount,

        @Nullable AccountId accountId)
        implements RequestBody {
    Assignment toAssignment(Instant now) {
        if (Stream.of(paymentId, refundId, payoutId, ledgerAccount)
                        .filter(Objects::nonNull)
                        .count()
                != 1) {
            throw Problem.invalid(
                    "body", "must have exactly one of payment_id, refund_id, payout_id and ledger_account");
        }
        if (ledgerAccount != null
                && !Set.of(LedgerAccount.OPERATOR_FUNDS, LedgerAccount.FEES, LedgerAccount.AVAILABLE)
                        .contains(ledgerAccount)) {
            throw Problem.invalid("ledger_account", "must be operator_funds, fees or available");
        }
        if ((ledgerAccount == LedgerAccount.AVAILABLE) != (accountId != null)) {
            throw Problem.invalid("account_id", "goes with the ledger_account available, and with nothing else");
        }
        return new Assignment(paymentId, refundId != null ? refundId : payoutId, ledgerAccount, accountId, now);
    }
}
