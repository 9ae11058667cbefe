package dev.girolane.portal.payment;

import static java.util.Objects.requireNonNull;

import dev.girolane.model.id.PaymentId;
import dev.girolane.model.outbound.RefundView;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.page.Frame;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Reads how far the refunds of many payments have come. */
@Singleton
public final class RefundSums {
    /** As many payments as the API's filter takes. */
    private static final int AT_ONCE = 50;

    private final Api api;
    private final Frame frame;

    RefundSums(Api api, Frame frame) {
        this.api = api;
        this.frame = frame;
    }

    public Map<PaymentId, Refunded> of(List<PaymentId> payments) {
        Map<PaymentId, Refunded> sums = new HashMap<>();
        for (int from = 0; from < payments.size(); from += AT_ONCE) {
            String ids = payments.stream()
                    .skip(from)
                    .limit(AT_ONCE)
                    .map(PaymentId::value)
                    .collect(Collectors.joining(","));
            frame
                    .unlessAway(
                            () -> api.at("refunds").with("payment_id", ids).every(RefundView.class),
                            List.<RefundView>of())
                    .stream()
                    .collect(Collectors.groupingBy(refund -> requireNonNull(refund.paymentId())))
                    .forEach((payment, refunds) -> sums.put(payment, Refunded.of(refunds)));
        }
        return sums;
    }

    public List<PaymentRow> rows(List<PaymentView> payments) {
        Map<PaymentId, Refunded> sums = of(payments.stream()
                .filter(RefundSums::mayHaveRefunds)
                .map(PaymentView::id)
                .toList());
        return payments.stream()
                .map(payment -> new PaymentRow(payment, sums.getOrDefault(payment.id(), Refunded.NOTHING)))
                .toList();
    }

    private static boolean mayHaveRefunds(PaymentView payment) {
        return payment.amountRefunded() > 0
                || payment.amountReceived() > (payment.status() == PaymentStatus.SETTLED ? payment.amount() : 0);
    }
}
