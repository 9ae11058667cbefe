package dev.girolane.model.schedule;

import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.MandateId;
import dev.girolane.model.id.SeriesId;
import dev.girolane.model.payment.PaymentView;
import java.math.BigDecimal;
import java.net.URI;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** A schedule. Events carry it without the customer and the customer's link. */
@Schema(name = "Schedule")
@Builder(style = BuilderStyle.STAGED)
public record ScheduleView(
        ScheduleId id,
        @Schema(description = "Its id in Dapit's API.") long number,
        AccountId accountId,
        Status status,

        @Schema(description = "Why it is paused or cancelled.") @Nullable
        Reason statusReason,

        long version,
        boolean sandbox,

        @Schema(description = "Before the discount, in the currency's minor unit.")
        long amount,

        BigDecimal discountPercent,
        @Schema(description = "What each cycle asks for.") long amountDue,
        Currency currency,
        @Nullable Customer customer,
        @Nullable CustomerId customerId,
        Delivery delivery,
        String locale,
        @Nullable String reference,
        @Nullable String description,
        List<PaymentView.Item> items,
        Map<String, String> metadata,
        @Nullable URI paymentUrl,
        RecurrenceView recurrence,
        LocalDate startDate,
        String timeZone,
        @Nullable LocalDate nextDate,
        @Nullable Integer totalCycles,
        int cyclesBilled,

        @Schema(description = "Cycles past due since the last one that was paid.")
        int unpaidCycles,

        int daysUntilDue,
        List<Integer> reminderDays,
        @Nullable Integer pauseAfterUnpaid,
        @Nullable StandingOrder standingOrder,

        @Schema(description = "Whether its cycles are collected by direct debit.")
        boolean directDebit,

        @Schema(
                description =
                        "The mandate that it is tied to. With none, each cycle uses the customer's newest active one.")
        @Nullable
        MandateId mandateId,

        @Schema(description = "The page on which the customer can end it.") @Nullable
        String customerUrl,

        Instant createdAt) {
    @Schema(name = "ScheduleStatus")
    public enum Status {
        ACTIVE,
        PAST_DUE,
        PAUSED,
        CANCELLED,
        COMPLETED
    }

    @Schema(name = "ScheduleStatusReason")
    public enum Reason {
        MERCHANT,
        CUSTOMER,
        UNPAID
    }

    @Schema(name = "ScheduleDelivery")
    public enum Delivery {
        EMAIL,
        SMS,
        BOTH,
        NONE;

        public boolean byEmail() {
            return this == EMAIL || this == BOTH;
        }

        public boolean bySms() {
            return this == SMS || this == BOTH;
        }
    }

    @Schema(name = "ScheduleCustomer")
    public record Customer(
            @Nullable String name,
            @Nullable String email,
            @Nullable String phone) {
        @Override
        public String toString() {
            return "Customer[hidden]";
        }
    }

    @Schema(name = "StandingOrderBankStatus")
    public enum BankStatus {
        AWAITING_APPROVAL,
        APPROVED,
        STOPPING,
        ENDED,
        NOT_STOPPED
    }

    /** Where the customer's bank sends each cycle's money, always with the same reference. */
    public record StandingOrder(
            SeriesId seriesId,
            PaymentView.Transfer transfer,

            @Schema(description = "Of the order that the customer last took to their bank from customer_url.") @Nullable
            BankStatus bankStatus) {
        public StandingOrder(SeriesId seriesId, PaymentView.Transfer transfer) {
            this(seriesId, transfer, null);
        }
    }
}
