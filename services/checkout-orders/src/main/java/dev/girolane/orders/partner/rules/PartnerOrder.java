package dev.girolane.orders.partner.rules;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.order.OrderId;
import dev.girolane.model.order.PartnerOrderView;
import dev.girolane.model.order.PartnerOrderViewBuilder;
import dev.girolane.web.problem.Problem;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** A sign-up: the customer, the order and its subscription. */
@Builder(style = BuilderStyle.STAGED, toBuilder = "from")
public record PartnerOrder(
        OrderId id,
        Numbers numbers,
        AccountId reseller,
        Mode mode,
        String customerId,
        Customer customer,
        Quote quote,
        Notes notes,
        Instant createdAt,
        @Nullable Cancellation cancellation,
        int revisions) {
    private static final Duration CANCEL_WINDOW = Duration.ofDays(60);

    public record Numbers(long order, long customer, long address, long subscription) {}

    /** @param metadata the reseller's own JSON, which is only stored and shown again */
    public record Notes(
            @Nullable String clientReference, @Nullable ObjectNode metadata) {}

    public record Cancellation(Instant at, @Nullable String reason) {}

    public Instant cancelWindowCloses() {
        return createdAt.plus(CANCEL_WINDOW);
    }

    public boolean isCancellable(Instant now) {
        return cancellation == null && !now.isAfter(cancelWindowCloses());
    }

    /** A cancelled subscription ends at once. */
    public LocalDate expiresOn() {
        LocalDate paidUntil = quote.expiryFrom(createdAt);
        return cancellation == null
                ? paidUntil
                : Collections.min(List.of(paidUntil, LocalDate.ofInstant(cancellation.at(), ZoneOffset.UTC)));
    }

    public PartnerOrder cancelled(Instant now, @Nullable String reason) {
        if (cancellation != null) {
            throw Problem.conflict("order_cancelled", "This order is already cancelled.");
        }
        if (!isCancellable(now)) {
            throw Problem.conflict(
                    "cancel_window_closed",
                    "An order can be cancelled for 60 days after its customer was created. That time has passed.");
        }
        return PartnerOrderBuilder.from(this)
                .cancellation(new Cancellation(now, reason))
                .build();
    }

    public PartnerOrder erased() {
        return PartnerOrderBuilder.from(this)
                .customer(customer.erased())
                .revisions(revisions + 1)
                .build();
    }

    public PartnerOrderView view() {
        return view(new PartnerOrderView.Customer(customer.name(), customer.email(), customer.legalName()));
    }

    public PartnerOrderView withoutPersonalData() {
        return view(null);
    }

    private PartnerOrderView view(PartnerOrderView.@Nullable Customer shown) {
        boolean stands = cancellation == null;
        return PartnerOrderViewBuilder.partnerOrderView()
                .id(id)
                .number(numbers.order())
                .accountId(reseller)
                .status(stands ? PartnerOrderView.Status.COMPLETE : PartnerOrderView.Status.CANCELLED)
                .version((stands ? 1L : 2L) + revisions)
                .sandbox(mode == Mode.SANDBOX)
                .bill(quote.bill())
                .subscriptionExpiresOn(expiresOn())
                .trialMonth(quote.trialMonth())
                .cancelWindowCloses(cancelWindowCloses())
                .createdAt(createdAt)
                .customer(shown)
                .cancellation(stands ? null : quote.bill().negated())
                .clientReference(notes.clientReference())
                .cancelledAt(cancellation == null ? null : cancellation.at())
                .build();
    }
}
