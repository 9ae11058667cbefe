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
 *   <li>{@code PUT /{id}} with a {@link Request} creates it at the bank, unsigned, and stores the bank's id for it.
 *   <li>{@code POST /authorisations} with an {@link Authorise} authorises what was created. Only this can move money.
 *   <li>{@code GET /{id}} asks the bank, and answers a {@link State}.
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
            String traceparent) {
        @Override
        public String toString() {
            return "Request[" + reference + "]";
        }
    }

    /**
     * @param status {@code CREATED} while the bank has given no id, and {@code AWAITING_APPROVAL} while it is unsigned
     * @param needsSignature whether this bank wants a person to sign, so that transfers are best authorised in batches
     */
    public record State(
            InstructionId id,
            InstructionStatus status,
            @Nullable FailureReason failureReason,
            boolean needsSignature) {}

    /** @param ids of transfers from one account, to be signed at once */
    public record Authorise(List<InstructionId> ids, URI returnUrl) {}

    /** @param approvalUrl where the operator signs, unless the bank needs no signature */
    public record Authorisation(@Nullable URI approvalUrl) {}
}
