package dev.girolane.pis.transfer;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.id.InstructionId;
import dev.girolane.model.instruction.HolderIds;
import dev.girolane.model.instruction.Transfers;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.pis.connector.BankStatus;
import dev.girolane.psd2.connector.PendingApproval;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jilt.Opt;
import org.jspecify.annotations.Nullable;

/**
 * @param request absent if it was withdrawn before it was asked for
 * @param bankId absent while the bank does not have it. Where a person must sign, it is created only when they are about to.
 * @param authorised whether the bank may have been asked to authorise it
 * @param started every authorisation that covers what the bank has of it, since the operator may sign an older one
 * @param lapses how often it has ended at the bank with no signature
 */
@Builder(style = BuilderStyle.STAGED, toBuilder = "from")
record Transfer(
        InstructionId id,
        InstructionStatus status,
        Transfers.@Nullable Request request,
        @Nullable FailureReason failureReason,
        @Nullable String bankId,
        @Opt boolean needsSignature,
        @Opt boolean authorised,
        @Nullable String basketId,
        @Nullable Signing signing,
        @Nullable Approval approval,
        @Nullable List<Started> started,
        @Opt int lapses) {

    /** A transfer that a bank keeps rejecting before anyone signs it has a fault of its own. */
    static final int MOST_LAPSES = 5;

    /**
     * One visit of the operator to the bank, in which transfers are signed together or one after another.
     *
     * @param id the secret in its URLs
     */
    record Signing(
            String id,
            URI returnUrl,
            Instant until,
            @Nullable HolderIds holder) {}

    /** @param signingId of the visit that it was started for */
    record Approval(String signingId, PendingApproval pending, Instant startedAt) {}

    /**
     * @param basketId if it is of a basket
     * @param id absent if the bank told none, or had its signature already
     */
    record Started(@Nullable String basketId, @Nullable String id) {}

    List<Started> authorisations() {
        return requireNonNullElse(started, List.of());
    }

    /** Whether anyone may have been asked to sign it. An earlier version did not record what it started. */
    boolean mayBeSigned() {
        return authorised && (signing == null || !authorisations().isEmpty());
    }

    boolean isUnsigned() {
        return status == InstructionStatus.AWAITING_APPROVAL;
    }

    /** The same for every try until it lapses, so that a bank can tell a repeat from the new one. */
    String key() {
        return lapses == 0 ? id.value() : id.value() + "." + lapses;
    }

    /** Leaves its creation at the bank until the operator comes to sign, since an unsigned payment soon lapses there. */
    Transfer deferred() {
        return status != InstructionStatus.CREATED
                ? this
                : TransferBuilder.from(this)
                        .status(InstructionStatus.AWAITING_APPROVAL)
                        .needsSignature(true)
                        .build();
    }

    /** Records the bank's id. If a race made two transfers at the bank, the first is kept and the other is never authorised. */
    Transfer created(String idAtBank, boolean signature) {
        return bankId != null || (status != InstructionStatus.CREATED && !isUnsigned())
                ? this
                : TransferBuilder.from(this)
                        .status(InstructionStatus.AWAITING_APPROVAL)
                        .bankId(idAtBank)
                        .needsSignature(signature)
                        .build();
    }

    Transfer refused() {
        return bankId != null || status.isFinal() ? this : in(InstructionStatus.FAILED, FailureReason.BANK_ERROR);
    }

    Transfer authorising(Signing visit) {
        return !isUnsigned()
                ? this
                : TransferBuilder.from(this).authorised(true).signing(visit).build();
    }

    /** @param latest absent if the bank wanted no signature, or had one */
    Transfer awaiting(@Nullable Approval latest) {
        Started one =
                new Started(basketId, latest == null ? null : latest.pending().id());
        return TransferBuilder.from(this)
                .approval(latest)
                .started(Stream.concat(authorisations().stream(), Stream.of(one))
                        .distinct()
                        .toList())
                .build();
    }

    /** @param deleted whether the bank has deleted the basket, so that its authorisations can never be signed */
    Transfer outOfBasket(String basket, boolean deleted) {
        return !basket.equals(basketId)
                ? this
                : TransferBuilder.from(inBasket(null))
                        .started(authorisations().stream()
                                .filter(one -> !deleted || !basket.equals(one.basketId()))
                                .toList())
                        .build();
    }

    Transfer inBasket(@Nullable String basket) {
        return TransferBuilder.from(this).basketId(basket).approval(null).build();
    }

    /** Ends its signing, as far as this transfer goes. */
    Transfer held() {
        return signing == null
                ? this
                : TransferBuilder.from(this)
                        .signing(new Signing(signing.id(), signing.returnUrl(), Instant.EPOCH, signing.holder()))
                        .build();
    }

    /** Whether Girolane ended its signing, and so may itself have had the bank cancel it. */
    boolean isHeld() {
        return needsSignature && signing != null && signing.until().equals(Instant.EPOCH);
    }

    Transfer withdrawn() {
        boolean outOfReach = authorised && (bankId != null || !isUnsigned());
        return outOfReach || status.isFinal() ? held() : held().in(InstructionStatus.ABANDONED, null);
    }

    /** Whether the bank's last word may mean only that nobody signed in time, or before it was held. */
    boolean mayHaveLapsed(BankStatus reported) {
        boolean dead =
                reported.status() == InstructionStatus.FAILED || reported.status() == InstructionStatus.ABANDONED;
        return dead
                && isUnsigned()
                && reported.reason() != FailureReason.INSUFFICIENT_FUNDS
                && (isHeld() || lapses < MOST_LAPSES);
    }

    /** The bank will never pay the one that it had, so another can be created in its place. */
    Transfer lapsed() {
        return !isUnsigned()
                ? this
                : TransferBuilder.from(this)
                        .lapses(lapses + 1)
                        .started(null)
                        .bankId(null)
                        .basketId(null)
                        .approval(null)
                        .build();
    }

    /** Some banks call a payment accepted before it is signed, and an answer may be overtaken, so only progress counts. */
    Transfer withReport(BankStatus reported) {
        boolean progress =
                reported.status().isFinal() || (authorised && reported.status() == InstructionStatus.ACCEPTED);
        return status.isFinal() || !progress ? this : in(reported.status(), reported.reason());
    }

    Transfer in(InstructionStatus next, @Nullable FailureReason reason) {
        return TransferBuilder.from(this).status(next).failureReason(reason).build();
    }
}
