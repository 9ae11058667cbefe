package dev.girolane.scheduler.schedule.rules;

import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.MandateId;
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
        ScheduleView.@Nullable StandingOrder standingOrder,
        @Nullable DirectDebit debit) {
    private static final LocalTime MORNING = LocalTime.of(8, 0);

    public ScheduleTerms(
            Price price,
            Content content,
            Recipient recipient,
            Policy policy,
            ZoneId zone,
            LocalDate startDate,
            ScheduleView.@Nullable StandingOrder standingOrder) {
        this(price, content, recipient, policy, zone, startDate, standingOrder, null);
    }

    /** @param mandate none if each cycle uses whichever its customer then has */
    public record DirectDebit(@Nullable MandateId mandate, int noticeDays) {
        /** A file must reach the bank a banking day ahead, and at Easter that is five days. */
        private static final int FEWEST_DAYS_AHEAD = 6;

        /** One day more than the notice, which is counted in another time zone. */
        int daysAhead() {
            return Math.max(noticeDays + 1, FEWEST_DAYS_AHEAD);
        }
    }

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
        return new ScheduleTerms(price, content, recipient, policy, zone, startDate, order, debit);
    }

    public ScheduleTerms collectedBy(@Nullable DirectDebit next) {
        return new ScheduleTerms(price, content, recipient, policy, zone, startDate, standingOrder, next);
    }

    /** One that has moved over to direct debit keeps its series, so that a transfer which still comes pays a cycle. */
    public ScheduleView.@Nullable StandingOrder orderInUse() {
        return debit == null ? standingOrder : null;
    }

    public ScheduleTerms forCustomer(CustomerId id) {
        return new ScheduleTerms(
                price,
                content,
                new Recipient(recipient.customer(), recipient.delivery(), recipient.locale(), id),
                policy,
                zone,
                startDate,
                standingOrder,
                debit);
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
        return orderInUse() == null ? morningOf(day) : startOf(day);
    }

    /** A cycle that is debited opens early, so that its notice has run by its date. */
    Instant openingTime(LocalDate day) {
        return debit == null ? billingTime(day) : morningOf(day.minusDays(debit.daysAhead()));
    }
}
