package dev.girolane.collections.core.journal;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.girolane.collections.core.credit.CreditId;
import dev.girolane.collections.core.customer.MatchedBy;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.BatchId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.ledger.LedgerAccount;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jspecify.annotations.Nullable;

/**
 * What an entry in suspense is said to be. It is stored as one document: fields may be added, and none may be renamed.
 *
 * @param accountId whose available balance, when that is the ledger account
 * @param allocations the payments that a credit is split among
 * @param customerId whose credit it is, as far as it pays no payment
 * @param creditId the credit that a debit takes back
 * @param batchId the batch that the bank booked as this one debit, or whose debit this credit reverses
 * @param outboundIds the items of that batch which the entry completed or returned
 * @param difference how much more a debit is than the refund, payout or batch. Operator funds bear it.
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
@Builder(toBuilder = "from")
public record Assignment(
        @Nullable PaymentId paymentId,
        @Nullable OutboundId outboundId,
        @Nullable LedgerAccount ledgerAccount,
        @Nullable AccountId accountId,
        @Nullable List<Part> allocations,
        @Nullable CreditId creditId,
        @Nullable BatchId batchId,
        @Nullable List<OutboundId> outboundIds,
        @Nullable Long difference,
        @Nullable CustomerId customerId,

        @Schema(description = "The payment for whose direct debit the bank made this charge.") @Nullable
        PaymentId chargeForPaymentId,

        @Schema(description = "Why it was matched by itself. Null if a person assigned it.") @Nullable
        MatchedBy matchedBy,

        @Nullable String note,
        Instant assignedAt) {

    @Schema(name = "AssignedPart")
    public record Part(PaymentId paymentId, long amount) {}

    public static Assignment to(PaymentId payment, Instant now) {
        return at(now).paymentId(payment).build();
    }

    public static Assignment to(OutboundId outbound, Instant now) {
        return at(now).outboundId(outbound).build();
    }

    public static Assignment to(CreditId credit, Instant now) {
        return at(now).creditId(credit).build();
    }

    public static Assignment to(BatchId batch, Instant now) {
        return at(now).batchId(batch).build();
    }

    /** Names its payment the plain way too, if there is just one. */
    public static Assignment among(List<Part> parts, Instant now) {
        return at(now).paymentId(parts.size() == 1 ? parts.get(0).paymentId() : null)
                .allocations(parts)
                .build();
    }

    public static AssignmentBuilder at(Instant now) {
        return AssignmentBuilder.assignment().assignedAt(now);
    }

    /** With these payments besides those that it had. */
    Assignment alsoPaying(List<Part> more) {
        List<Part> parts = Stream.concat(requireNonNullElse(allocations, List.<Part>of()).stream(), more.stream())
                .toList();
        return more.isEmpty()
                ? this
                : AssignmentBuilder.from(this)
                        .paymentId(parts.size() == 1 ? parts.get(0).paymentId() : null)
                        .allocations(parts)
                        .build();
    }

    Assignment covering(List<Outbound> items) {
        return AssignmentBuilder.from(this)
                .outboundIds(items.stream().map(Outbound::id).toList())
                .build();
    }

    public List<PaymentId> payments() {
        return Stream.concat(
                        Stream.ofNullable(paymentId),
                        requireNonNullElse(allocations, List.<Part>of()).stream()
                                .map(Part::paymentId))
                .distinct()
                .toList();
    }
}
