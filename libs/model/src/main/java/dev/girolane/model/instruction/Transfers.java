package dev.girolane.model.instruction;

import dev.girolane.model.Mode;
import dev.girolane.model.PostalAddress;
import dev.girolane.model.id.InstructionId;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.money.Bic;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How {@code pis-gateway} is asked to send money from a collection account, under {@code /internal/transfers}. Every call may be
 * repeated.
 *
 * <ul>
 *   <li>{@code PUT /{id}} with a {@link Request} records it. At a bank that may send it with no signature, it is created there too, unsigned.
 *   <li>{@code POST /authorisations} with an {@link Authorise} creates at the bank what is not there yet, and authorises it. Only this can move money.
 *   <li>{@code GET /{id}} asks the bank, and answers a {@link State}.
 *   <li>{@code POST /{id}/hold} ends its signing, and takes it back from the bank if it is unsigned. It can be authorised again.
 *   <li>{@code POST /{id}/withdraw} gives up one that was never authorised, and answers a {@link State}.
 * </ul>
 */
public final class Transfers {
    private Transfers() {}

    /** @param reference goes as the end-to-end id, and starts the message */
    public record Request(
            Mode mode,
            Bic bank,
            Iban debtorIban,
            Money amount,
            String creditorName,
            Iban creditorIban,
            @Nullable Bic creditorBic,
            @Nullable PostalAddress creditorAddress,
            CreditorReference reference,
            String message,
            String traceparent,
            @Nullable HolderIds holder) {
        @Override
        public String toString() {
            return "Request[" + reference + "]";
        }
    }

    /**
     * @param status {@code CREATED} while the bank has given no id, and {@code AWAITING_APPROVAL} while it is unsigned
     * @param failureReason with {@code UNKNOWN}, it says that the bank no longer knows a transfer that was last seen unsigned
     * @param needsSignature whether this bank wants a person to sign, so that transfers are best authorised in batches
     * @param askAgainSeconds the shortest wait before the bank is asked about it again
     */
    public record State(
            InstructionId id,
            InstructionStatus status,
            @Nullable FailureReason failureReason,
            boolean needsSignature,
            int askAgainSeconds) {
        public boolean gotNoAnswer() {
            return status == InstructionStatus.UNKNOWN && failureReason == null;
        }
    }

    /** @param ids of transfers from one account, to be signed at once */
    public record Authorise(
            List<InstructionId> ids,
            URI returnUrl,
            @Nullable HolderIds holder) {}

    /** @param approvalUrl where the operator signs, unless the bank needs no signature */
    public record Authorisation(@Nullable URI approvalUrl) {}
}
