package dev.girolane.model.debit;

import dev.girolane.model.id.DebitBatchId;
import java.time.LocalDate;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** One try at collecting a payment by direct debit. */
@Schema(name = "Debit")
@Builder(style = BuilderStyle.STAGED, toBuilder = "from")
public record DebitView(
        DebitStatus status,
        long amount,

        @Schema(
                description =
                        "The day on which the payer's account is debited. It moves on if no batch takes the debit in time.")
        LocalDate collectionDate,

        @Schema(description = "What the banks know it by.") String endToEndId,
        @Nullable DebitBatchId batchId,

        @Schema(description = "The bank's own code for a reject or a return, such as AM04.") @Nullable
        String reasonCode,

        @Nullable DebitReason reason,

        @Schema(description = "The reason in plain English.") @Nullable
        String reasonText) {}
