package dev.girolane.portal.payment;

import dev.girolane.model.outbound.RefundView;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.developer.Delivery;
import dev.girolane.portal.page.Formats;
import dev.girolane.portal.report.LedgerEntry;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the API says of one payment in six places, as one story. */
public final class Timeline {
    /** @param status gives it its colour */
    public record Moment(
            Instant at,
            String source,
            String text,
            String status,
            @Nullable String link) {}

    record Step(String type, PaymentStatus status, Instant occurredAt) {}

    record Booked(
            @Nullable LocalDate bookingDate, long amount, Currency currency, boolean assigned, Instant postedAt) {}

    private Timeline() {}

    /** Newest first. */
    static List<Moment> read(Api api, PaymentView payment, List<RefundView> refunds) {
        String id = payment.id().value();
        return Stream.of(
                        api.at("webhook-deliveries").with("object_id", id).all(Delivery.class).stream()
                                .map(Timeline::of),
                        refunds.stream().flatMap(Timeline::completionOf),
                        api.at("payments", id, "timeline").all(Step.class).stream()
                                .map(Timeline::of),
                        api.at("ledger-entries").with("payment_id", id).all(LedgerEntry.class).stream()
                                .map(Timeline::of),
                        api.at("payments", id, "statement-entries").all(Booked.class).stream()
                                .map(Timeline::of),
                        refunds.stream().map(Timeline::of),
                        payment.attempts().stream().map(Timeline::of))
                .flatMap(Function.identity())
                .sorted(Comparator.comparing(Moment::at).reversed())
                .toList();
    }

    private static Moment of(Step step) {
        boolean isStatus = step.type().endsWith(Formats.code(step.status()));
        return new Moment(
                step.occurredAt(),
                "Status",
                Formats.words(step.type()),
                isStatus ? Formats.code(step.status()) : "",
                null);
    }

    private static Moment of(PaymentView.Attempt attempt) {
        String reason = attempt.failureReason() == null ? "" : ", " + lower(attempt.failureReason());
        return new Moment(
                attempt.createdAt(),
                "Bank attempt",
                "The payer went to " + attempt.bank() + ": " + lower(attempt.status()) + reason,
                "",
                null);
    }

    private static Moment of(Booked entry) {
        String what = Formats.money(Math.abs(entry.amount()), entry.currency())
                + (entry.amount() > 0 ? " came in" : " went out");
        return new Moment(
                entry.postedAt(),
                "Statement entry",
                what + ", booked on " + Formats.day(entry.bookingDate())
                        + (entry.assigned() ? ", by way of suspense" : ""),
                "",
                null);
    }

    private static Moment of(LedgerEntry entry) {
        return new Moment(
                entry.postedAt(),
                "Posting",
                Formats.words(entry.purpose()) + ": " + Formats.money(Math.abs(entry.net()), entry.currency())
                        + (entry.net() > 0 ? " to the " : " from the ") + lower(entry.ledgerAccount()) + " balance",
                "",
                null);
    }

    private static Moment of(RefundView refund) {
        return refund.completedAt() == null
                ? of(refund, refund.createdAt(), Formats.code(refund.status()))
                : of(refund, refund.createdAt(), "created");
    }

    private static Stream<Moment> completionOf(RefundView refund) {
        return Stream.ofNullable(refund.completedAt()).map(at -> of(refund, at, Formats.code(refund.status())));
    }

    private static Moment of(RefundView refund, Instant at, String status) {
        String amount = Formats.money(refund.amount(), refund.currency());
        return new Moment(at, "Refund", "Refund of " + amount + ": " + lower(status), status, null);
    }

    private static Moment of(Delivery delivery) {
        int tries = delivery.attempts().size();
        return new Moment(
                delivery.createdAt(),
                "Webhook",
                delivery.eventType() + ": " + delivery.status() + (tries > 1 ? " after " + tries + " attempts" : ""),
                delivery.status(),
                "/portal/webhooks/deliveries/" + delivery.id());
    }

    private static String lower(Object constant) {
        return Formats.words(constant).toLowerCase(Locale.ROOT);
    }
}
