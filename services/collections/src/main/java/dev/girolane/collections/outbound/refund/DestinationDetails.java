package dev.girolane.collections.outbound.refund;

import dev.girolane.collections.core.journal.Journal;
import dev.girolane.collections.core.journal.WaitingRefunds;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.model.outbound.WaitingFor;
import dev.girolane.money.Bic;
import dev.girolane.web.input.NewAddress;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.problem.Problem;
import jakarta.validation.Valid;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** What is left out stays as it is. */
public record DestinationDetails(
        @Schema(description = "Of the receiver's bank.") @Nullable
        Bic bic,

        @Nullable @Valid NewAddress address) implements RequestBody {
    Outbound applyTo(Journal journal, Outbound refund) {
        if (bic == null && address == null) {
            throw Problem.invalid(
                    refund.waitingFor() == WaitingFor.BIC ? "bic" : "address",
                    "is required: give a bic, an address or both");
        }
        return WaitingRefunds.addDetails(journal, refund.id(), bic, NewAddress.toAddress(address));
    }
}
