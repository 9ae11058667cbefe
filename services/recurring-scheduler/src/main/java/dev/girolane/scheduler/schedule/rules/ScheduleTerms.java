package dev.girolane.scheduler.schedule.rules;

import dev.girolane.model.id.CustomerId;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.model.schedule.ScheduleView;
import dev.girolane.money.Money;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.net.URI;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the merchant asked for, stored as one document. Fields may be added; none may be renamed. */
public record ScheduleTerms(
        Price price,
        Content content,
        Recipient recipient,
        Policy policy,
        ZoneId zone,
        LocalDate startDate,
        ScheduleView.@Nullable StandingOrder standingOrder) {
    private static final LocalTime MORNING = LocalTime.of(8, 0);

    public record Price(long amount, Currency currency, BigDecimal discountPercent) {
        /** Rounded once, to the nearest minor unit, and a half upwards. */
        public Money due() {
            BigDecimal share = BigDecimal.ONE.subtract(discountPercent.movePointLeft(2));
            return new Money(
                    BigDecimal.valueOf(amount)
                            .multiply(share)
                            .setScale(0, RoundingMode.HALF_UP)
                            .longValueExact(),
                    currency);
        }
    }

    public record Content(
            @Nullable String reference,
            @Nullable String description,
            List<PaymentView.Item> items,
            Map<String, String> metadata,
            @Nullable URI paymentUrl) {}

    /** @param customerId whose open items its cycles' payments are */
    public record Recipient(
            ScheduleView.Customer customer,
            ScheduleView.Delivery delivery,
            String locale,
            @Nullable CustomerId customerId) {
        public Recipient(ScheduleView.Customer customer, ScheduleView.Delivery delivery, String locale) {
            this(customer, delivery, locale, null);
        }
    }

    /**
     * @param reminderDays counted from the due date
     * @param binding the customer has signed for every cycle, and cannot end it
     */
    public record Policy(
            @Nullable Integer totalCycles,
            int daysUntilDue,
            List<Integer> reminderDays,
            @Nullable Integer pauseAfterUnpaid,
            boolean binding) {
        public Policy(
                @Nullable Integer totalCycles,
                int daysUntilDue,
                List<Integer> reminderDays,
                @Nullable Integer pauseAfterUnpaid) {
            this(totalCycles, daysUntilDue, reminderDays, pauseAfterUnpaid, false);
        }
    }

    public ScheduleTerms with(ScheduleView.@Nullable StandingOrder order) {
        return new ScheduleTerms(price, content, recipient, policy, zone, startDate, order);
    }

    public ScheduleTerms forCustomer(CustomerId id) {
        return new ScheduleTerms(
                price,
                content,
                new Recipient(recipient.customer(), recipient.delivery(), recipient.locale(), id),
                policy,
                zone,
                startDate,
                standingOrder);
    }

    public LocalDate dayOf(Instant time) {
        return LocalDate.ofInstant(time, zone);
    }

    /** Nobody is written to at night. */
    Instant morningOf(LocalDate day) {
        return day.atTime(MORNING).atZone(zone).toInstant();
    }

    Instant startOf(LocalDate day) {
        return day.atStartOfDay(zone).toInstant();
    }

    /** A standing order's cycle must be open before the day's first transfer can come. */
    Instant billingTime(LocalDate day) {
        return standingOrder == null ? morningOf(day) : startOf(day);
    }
}
