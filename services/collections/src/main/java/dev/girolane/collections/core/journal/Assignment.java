package dev.girolane.collections.core.journal;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.girolane.collections.core.credit.CreditId;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.ledger.LedgerAccount;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/**
 * What an entry in suspense is said to be. It is stored as one document: fields may be added, and none may be renamed.
 *
 * @param accountId whose available balance, when that is the ledger account
 * @param allocations the payments that a credit is split among
 * @param creditId the credit that a debit takes back
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Assignment(
        @Nullable PaymentId paymentId,
        @Nullable OutboundId outboundId,
        @Nullable LedgerAccount ledgerAccount,
        @Nullable AccountId accountId,
        @Nullable List<Part> allocations,
        @Nullable CreditId creditId,
        @Nullable String note,
        Instant assignedAt) {

    @Schema(name = "AssignedPart")
    public record Part(PaymentId paymentId, long amount) {}

    public static Assignment to(PaymentId payment, Instant now) {
        return new Assignment(payment, null, null, null, null, null, null, now);
    }

    public static Assignment to(OutboundId outbound, Instant now) {
        return new Assignment(null, outbound, null, null, null, null, null, now);
    }

    public static Assignment to(CreditId credit, Instant now) {
        return new Assignment(null, null, null, null, null, credit, null, now);
    }

    /** Names its payment the plain way too, if there is just one. */
    public static Assignment among(List<Part> parts, Instant now) {
        return new Assignment(
                parts.size() == 1 ? parts.get(0).paymentId() : null, null, null, null, parts, null, null, now);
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
