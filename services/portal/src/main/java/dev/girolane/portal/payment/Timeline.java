package dev.girolane.portal.payment;

import static dev.girolane.portal.language.Phrases.say;

import dev.girolane.model.outbound.RefundView;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.portal.api.Api;
import dev.girolane.portal.developer.Delivery;
import dev.girolane.portal.page.Formats;
import dev.girolane.portal.page.Frame;
import dev.girolane.portal.report.LedgerEntry;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.Currency;
import java.util.List;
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
            @Nullable LocalDate bookingDate,
            long amount,
            Currency currency,
            boolean assigned,
            boolean charge,
            Instant postedAt) {}

    private Timeline() {}

    /** Newest first. */
    static List<Moment> read(Api api, Frame frame, PaymentView payment, List<RefundView> refunds) {
        String id = payment.id().value();
        return Stream.of(
                        frame
                                .unlessAway(
                                        () -> api.at("webhook-deliveries")
                                                .with("object_id", id)
                                                .all(Delivery.class),
                                        List.<Delivery>of())
                                .stream()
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
                say("status"),
                Formats.words(step.type()),
                isStatus ? Formats.code(step.status()) : "",
                null);
    }

    private static Moment of(PaymentView.Attempt attempt) {
        String reason = attempt.failureReason() == null ? "" : ", " + Formats.term(attempt.failureReason());
        return new Moment(
                attempt.createdAt(),
                say("bank_attempt"),
                say("payer_went_to_bank", attempt.bank(), Formats.term(attempt.status()) + reason),
                "",
                null);
    }

    private static Moment of(Booked entry) {
        String amount = Formats.money(Math.abs(entry.amount()), entry.currency());
        String day = Formats.day(entry.bookingDate());
        String what = entry.charge()
                ? say("bank_charged_for_return", amount, day)
                : entry.amount() > 0 ? say("money_came_in", amount, day) : say("money_went_out", amount, day);
        return new Moment(
                entry.postedAt(),
                say("statement_entry"),
                entry.assigned() ? say("by_way_of_suspense", what) : what,
                "",
                null);
    }

    private static Moment of(LedgerEntry entry) {
        String purpose = Formats.words(entry.purpose());
        String amount = Formats.money(Math.abs(entry.net()), entry.currency());
        String account = Formats.term(entry.ledgerAccount());
        return new Moment(
                entry.postedAt(),
                say("posting"),
                entry.net() > 0
                        ? say("posted_to", purpose, amount, account)
                        : say("posted_from", purpose, amount, account),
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
        return new Moment(at, Formats.words("refund"), say("refund_step", amount, Formats.term(status)), status, null);
    }

    private static Moment of(Delivery delivery) {
        int tries = delivery.attempts().size();
        String outcome = delivery.eventType() + ": " + Formats.term(delivery.status());
        return new Moment(
                delivery.createdAt(),
                say("webhook"),
                tries > 1 ? say("after_attempts", outcome, tries) : outcome,
                delivery.status(),
                "/portal/webhooks/deliveries/" + delivery.id());
    }
}
