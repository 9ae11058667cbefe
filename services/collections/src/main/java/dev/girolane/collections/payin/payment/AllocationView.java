package dev.girolane.collections.payin.payment;

import dev.girolane.collections.core.credit.Allocation;
import dev.girolane.collections.core.credit.Credit;
import dev.girolane.collections.core.credit.CreditId;
import dev.girolane.collections.core.credit.Place;
import dev.girolane.collections.core.credit.Use;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.payment.PaymentView;
import java.time.LocalDate;
import java.util.Currency;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(name = "Allocation", description = "How much of one transfer went where.")
public record AllocationView(
        @Schema(description = "The transfer. Its allocations share this id.")
        CreditId creditId,

        LocalDate bookingDate,
        PaymentView.@Nullable Payer payer,
        Use use,
        long amount,
        Currency currency,
        @Nullable PaymentId paymentId,

        @Schema(description = "A refund's or a payout's.") @Nullable
        OutboundId outboundId,

        @Schema(description = "Whose balance a top-up went to.") @Nullable
        AccountId accountId) {

    public static AllocationView of(Allocation allocation, boolean withPayer) {
        Credit credit = allocation.credit();
        Place place = allocation.place();
        return new AllocationView(
                credit.id(),
                credit.bookingDate(),
                withPayer ? credit.payer() : null,
                place.use(),
                allocation.amount().minorUnits(),
                allocation.amount().currency(),
                place.payment(),
                place.outbound(),
                place.account());
    }
}
