package dev.girolane.collections.reconcile.suspense;

import dev.girolane.collections.core.credit.CreditId;
import dev.girolane.collections.core.journal.Assignment;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.BatchId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.money.Money;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.problem.Problem;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Exactly one of payment_id, allocations, refund_id, payout_id, batch_id, credit_id, ledger_account and customer_id. The last may also go with allocations. */
@Schema(name = "AssignEntry")
public record AssignRequest(
        @Nullable PaymentId paymentId,

        @Schema(description = "Splits a credit among payments. What they leave of it stays in suspense.")
        @Nullable
        @Size(min = 1, max = 100)
        List<@NotNull @Valid NewAllocation> allocations,

        @Nullable OutboundId refundId,
        @Nullable OutboundId payoutId,

        @Schema(
                description =
                        "For a debit: the batch that the bank booked as one. For a credit: the batch whose debit it reverses.")
        @Nullable
        BatchId batchId,

        @Schema(
                description =
                        "Needed if a debit is not just the amount of its refund, payout or batch: how much more it is. Operator funds bear that.")
        @Nullable
        Long difference,

        @Schema(description = "For a debit: the credit that it takes back.") @Nullable
        CreditId creditId,

        @Schema(
                description =
                        "`operator_funds`, `fees`, or `available` with an `account_id`. On an own account, only `own_funds`.")
        @Nullable
        LedgerAccount ledgerAccount,

        @Nullable AccountId accountId,

        @Schema(
                description =
                        "Pays that customer's open payments, or else the `allocations`. What is left is the customer's credit.")
        @Nullable
        CustomerId customerId,

        @Schema(description = "Why, for whoever looks at it later.") @Nullable @Size(max = 1000)
        String note)
        implements RequestBody {

    public record NewAllocation(
            @NotNull PaymentId paymentId,

            @NotNull @Positive @Max(Money.MAX_PAYMENT_MINOR_UNITS)
            Long amount) {}

    Assignment toAssignment(Instant now) {
        if (Stream.of(
                                paymentId,
                                allocations,
                                refundId,
                                payoutId,
                                batchId,
                                creditId,
                                ledgerAccount,
                                allocations == null ? customerId : null)
                        .filter(Objects::nonNull)
                        .count()
                != 1) {
            throw Problem.invalid(
                    "body",
                    "must have exactly one of payment_id, allocations, refund_id, payout_id, batch_id, credit_id, ledger_account and customer_id");
        }
        if (ledgerAccount != null
                && !Set.of(
                                LedgerAccount.OPERATOR_FUNDS,
                                LedgerAccount.FEES,
                                LedgerAccount.AVAILABLE,
                                LedgerAccount.OWN_FUNDS)
                        .contains(ledgerAccount)) {
            throw Problem.invalid(
                    "ledger_account", "must be operator_funds, fees or available, or on an own account own_funds");
        }
        if ((ledgerAccount == LedgerAccount.AVAILABLE) != (accountId != null)) {
            throw Problem.invalid("account_id", "goes with the ledger_account available, and with nothing else");
        }
        if (difference != null && refundId == null && payoutId == null && batchId == null) {
            throw Problem.invalid(
                    "difference", "goes with a refund_id, a payout_id or a batch_id, and with nothing else");
        }
        return Assignment.at(now)
                .paymentId(paymentId)
                .outboundId(refundId != null ? refundId : payoutId)
                .batchId(batchId)
                .ledgerAccount(ledgerAccount)
                .accountId(accountId)
                .allocations(parts())
                .creditId(creditId)
                .customerId(customerId)
                .difference(difference)
                .note(note)
                .build();
    }

    private @Nullable List<Assignment.Part> parts() {
        if (allocations == null) {
            return null;
        }
        if (allocations.stream().map(NewAllocation::paymentId).distinct().count() < allocations.size()) {
            throw Problem.invalid("allocations", "must name each payment once");
        }
        return allocations.stream()
                .map(part -> new Assignment.Part(part.paymentId(), part.amount()))
                .toList();
    }
}
