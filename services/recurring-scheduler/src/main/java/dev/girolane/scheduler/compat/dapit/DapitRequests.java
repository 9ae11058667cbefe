package dev.girolane.scheduler.compat.dapit;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.json.Json;
import dev.girolane.model.schedule.RecurrenceView;
import dev.girolane.model.schedule.ScheduleView;
import dev.girolane.money.Money;
import dev.girolane.scheduler.schedule.Fields;
import dev.girolane.scheduler.schedule.NewRecurrence;
import dev.girolane.scheduler.schedule.NewSchedule;
import dev.girolane.scheduler.schedule.NewScheduleBuilder;
import dev.girolane.scheduler.schedule.ScheduleChange;
import dev.girolane.scheduler.schedule.ScheduleChangeBuilder;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.input.WebUrl;
import dev.girolane.web.problem.Problem;
import jakarta.validation.Valid;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The actions' parameters. Whole numbers are decimals here, because those may also come as text. */
public final class DapitRequests {
    private DapitRequests() {}

    @Schema(name = "DapitRecurringAction")
    public enum Action {
        CREATE_SCHEDULE,
        LIST_SCHEDULES,
        UPDATE_SCHEDULE,
        SET_CONFIG
    }

    enum Frequency {
        WEEKLY(RecurrenceView.Unit.WEEK, 1),
        BIWEEKLY(RecurrenceView.Unit.WEEK, 2),
        BIMONTHLY(RecurrenceView.Unit.HALF_MONTH, 1),
        MONTHLY(RecurrenceView.Unit.MONTH, 1);

        private final RecurrenceView.Unit unit;
        private final int every;

        Frequency(RecurrenceView.Unit unit, int every) {
            this.unit = unit;
            this.every = every;
        }

        NewRecurrence toRecurrence() {
            return new NewRecurrence(unit, every, null, null);
        }

        static String nameOf(RecurrenceView recurrence) {
            return Stream.of(values())
                    .filter(one -> one.unit == recurrence.unit() && one.every == recurrence.every())
                    .map(Json::name)
                    .findFirst()
                    .orElse("custom");
        }
    }

    /** A schedule that is past due is still active here. */
    enum Status {
        ACTIVE,
        PAUSED,
        CANCELLED,
        COMPLETED;

        static Status of(ScheduleView.Status status) {
            return status == ScheduleView.Status.PAST_DUE ? ACTIVE : valueOf(status.name());
        }
    }

    @Schema(name = "DapitRecurringRequest", description = "The action, beside its own parameters.")
    public record Chosen(@Nullable Action action) implements RequestBody.Tolerant {}

    record Item(
            @NotBlank @Size(max = 255) String name,

            @Nullable @Positive @Digits(integer = 6, fraction = 0)
            BigDecimal qty,

            @NotNull @PositiveOrZero BigDecimal price) {}

    record Create(
            @NotBlank @Size(max = 255) String customerName,
            @Nullable @Email @Size(max = 254) String customerEmail,

            @Nullable @Pattern(regexp = Fields.PHONE, message = Fields.NOT_A_PHONE)
            String customerPhone,

            ScheduleView.@Nullable Delivery deliveryMethod,
            @NotNull Frequency frequency,
            @NotNull @Positive BigDecimal amount,

            @Nullable @PositiveOrZero @DecimalMax("100") @Digits(integer = 3, fraction = 4)
            BigDecimal discountPercent,

            @Nullable Currency currency,
            @Nullable @Size(max = 100) List<@NotNull @Valid Item> orderItems,
            @Nullable @Size(max = 1000) String orderDescription,
            @Nullable @WebUrl String paymentUrl,
            @Nullable LocalDate startDate,

            @Nullable @PositiveOrZero @Digits(integer = 9, fraction = 0)
            BigDecimal totalCycles)
            implements RequestBody.Tolerant {
        Create {
            customerEmail = Fields.stripped(customerEmail);
            customerPhone = Fields.dialled(customerPhone);
        }

        NewSchedule toSchedule() {
            Currency unit = requireNonNullElse(currency, Currency.getInstance("EUR"));
            List<Fields.NewScheduleItem> items = requireNonNullElse(orderItems, List.<Item>of()).stream()
                    .map(item -> new Fields.NewScheduleItem(
                            item.name(),
                            item.qty() == null ? null : item.qty().intValue(),
                            minorUnits("order_items.price", item.price(), unit)))
                    .toList();
            return NewScheduleBuilder.newSchedule()
                    .amount(minorUnits("amount", amount, unit))
                    .currency(unit)
                    .customer(new Fields.NewScheduleCustomer(customerName, customerEmail, customerPhone))
                    .recurrence(frequency.toRecurrence())
                    .discountPercent(discountPercent)
                    .delivery(deliveryMethod)
                    .description(orderDescription)
                    .items(items)
                    .paymentUrl(paymentUrl)
                    .startDate(startDate)
                    .totalCycles(totalCycles == null || totalCycles.signum() == 0 ? null : totalCycles.intValue())
                    .build();
        }

        @Override
        public String toString() {
            return "Create[hidden]";
        }
    }

    record Listing(
            @Nullable Status status,

            @Nullable @Positive @DecimalMax("1000") @Digits(integer = 4, fraction = 0)
            BigDecimal limit,

            @Nullable @PositiveOrZero @Digits(integer = 9, fraction = 0)
            BigDecimal offset)
            implements RequestBody.Tolerant {
        List<ScheduleView.Status> statuses() {
            return Stream.of(ScheduleView.Status.values())
                    .filter(one -> status == null || Status.of(one) == status)
                    .toList();
        }
    }

    record Update(
            @NotNull @Positive @Digits(integer = 18, fraction = 0)
            BigDecimal scheduleId,

            @Nullable Status status,
            @Nullable @Positive BigDecimal amount,
            @Nullable Frequency frequency,
            @Nullable LocalDate nextBillingDate)
            implements RequestBody.Tolerant {
        boolean changesTerms() {
            return amount != null || frequency != null || nextBillingDate != null;
        }

        ScheduleChange toChange(Currency currency) {
            return ScheduleChangeBuilder.scheduleChange()
                    .amount(amount == null ? null : minorUnits("amount", amount, currency))
                    .recurrence(frequency == null ? null : frequency.toRecurrence())
                    .nextDate(nextBillingDate)
                    .build();
        }
    }

    record Config(
            @Nullable @Pattern(regexp = "AC[0-9a-fA-F]{32}", message = "must be AC and 32 hex digits")
            String twilioSid,

            @Nullable @Size(max = 200) String twilioToken,

            @Nullable @Pattern(regexp = Fields.PHONE, message = Fields.NOT_A_PHONE)
            String twilioPhone,

            @Nullable @Email @Size(max = 254) String smtpUser,
            @Nullable @Size(max = 1000) String smtpPass,
            @Nullable @Size(max = 100) String smtpFromName)
            implements RequestBody.Tolerant {
        Config {
            twilioPhone = Fields.dialled(twilioPhone);
            smtpUser = Fields.stripped(smtpUser);
        }

        @Override
        public String toString() {
            return "Config[hidden]";
        }
    }

    private static long minorUnits(String field, BigDecimal amount, Currency currency) {
        try {
            long units = Money.ofDecimal(amount, currency).minorUnits();
            if (units > Money.MAX_PAYMENT_MINOR_UNITS) {
                throw Problem.invalid(field, "is too large");
            }
            return units;
        } catch (IllegalArgumentException inexact) {
            throw Problem.invalid(field, String.valueOf(inexact.getMessage()));
        }
    }
}
