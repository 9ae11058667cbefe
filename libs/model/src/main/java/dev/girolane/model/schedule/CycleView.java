package dev.girolane.model.schedule;

import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.payment.PaymentStatus;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Currency;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** One billing of a schedule. */
@Schema(name = "Cycle")
@Builder(style = BuilderStyle.STAGED)
public record CycleView(
        CycleId id,
        ScheduleId scheduleId,
        AccountId accountId,
        @Schema(description = "Counts up from 1.") int number,
        Status status,
        long version,
        boolean sandbox,

        @Schema(description = "In the schedule's time zone.")
        LocalDate date,

        @Schema(description = "After the discount.") long amount,
        @Schema(description = "What is still to be paid.") long amountOpen,
        Currency currency,
        @Nullable PaymentId paymentId,
        @Nullable PaymentStatus paymentStatus,

        @Schema(description = "The link that the customer is sent.") @Nullable
        String url,

        @Nullable LocalDate dueDate,

        @Schema(description = "Whether a direct debit for it is scheduled, or with the bank.")
        boolean beingDebited,

        @Nullable Instant expiresAt,
        int reminders,
        Instant createdAt) {
    /** It is pending until its payment has been made. */
    @Schema(name = "CycleStatus")
    public enum Status {
        PENDING,
        OPEN,
        PAST_DUE,
        PAID,
        CANCELLED
    }
}
