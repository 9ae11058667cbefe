package dev.girolane.scheduler.schedule;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.MandateId;
import dev.girolane.model.schedule.ScheduleView;
import dev.girolane.money.Money;
import dev.girolane.scheduler.schedule.Fields.NewScheduleCustomer;
import dev.girolane.scheduler.schedule.Fields.NewScheduleItem;
import dev.girolane.scheduler.schedule.rules.Schedule;
import dev.girolane.scheduler.schedule.rules.ScheduleRules;
import dev.girolane.scheduler.schedule.rules.ScheduleTerms;
import dev.girolane.scheduler.schedule.rules.ScheduleUpdate;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.input.WebUrl;
import jakarta.validation.Valid;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.net.URI;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jspecify.annotations.Nullable;

/** A field that is given replaces the old value whole. */
@Builder // Not staged: Bean Validation refuses the constraints that would be copied to the stages.
public record ScheduleChange(
        @Nullable @Positive @DecimalMax(value = "" + Money.MAX_PAYMENT_MINOR_UNITS, message = "must be at most {value}")
        Long amount,

        @Nullable @PositiveOrZero @DecimalMax("100") @Digits(integer = 3, fraction = 4)
        BigDecimal discountPercent,

        @Nullable @Valid NewRecurrence recurrence,

        @Schema(description = "Later dates count from it.") @Nullable
        LocalDate nextDate,

        @Nullable @Valid NewScheduleCustomer customer,

        @Schema(description = "The customer whose open items its later cycles are. Who is written to stays as it is.")
        @Nullable
        CustomerId customerId,

        ScheduleView.@Nullable Delivery delivery,

        @Nullable @Pattern(regexp = Fields.LOCALE, message = Fields.NOT_A_LOCALE)
        String locale,

        @Nullable @Size(max = 1000) String description,
        @Nullable @Size(max = 100) List<@NotNull @Valid NewScheduleItem> items,
        @Nullable @WebUrl String paymentUrl,

        @Schema(
                description =
                        "True collects under the customer's newest active mandate, and stops a standing order. False goes back to how it was paid before.")
        @Nullable
        Boolean directDebit,

        @Schema(description = "Collects under just this mandate.") @Nullable
        MandateId mandateId)
        implements RequestBody {
    public ScheduleUpdate applyTo(Schedule schedule, Instant now) {
        return applyTo(schedule, null, null, now);
    }

    /** @param checked the customer that {@link #customerId} has turned out to be */
    ScheduleUpdate applyTo(
            Schedule schedule, @Nullable CustomerId checked, DirectDebits.@Nullable Checked debit, Instant now) {
        ScheduleTerms old = schedule.terms();
        ScheduleTerms.Content content = old.content();
        ScheduleTerms.Recipient recipient = old.recipient();
        ScheduleTerms terms = new ScheduleTerms(
                new ScheduleTerms.Price(
                        requireNonNullElse(amount, old.price().amount()),
                        old.price().currency(),
                        requireNonNullElse(discountPercent, old.price().discountPercent())),
                new ScheduleTerms.Content(
                        content.reference(),
                        description == null ? content.description() : description,
                        items == null ? content.items() : Fields.items(items),
                        content.metadata(),
                        paymentUrl == null ? content.paymentUrl() : URI.create(paymentUrl.strip())),
                new ScheduleTerms.Recipient(
                        customer == null ? recipient.customer() : customer.toCustomer(),
                        requireNonNullElse(delivery, recipient.delivery()),
                        locale == null ? recipient.locale() : Fields.languageTag(locale),
                        recipient.customerId()),
                old.policy(),
                old.zone(),
                old.startDate(),
                old.standingOrder(),
                debitAfter(old, checked, debit));
        CustomerId billed =
                debit == null ? checked : debit.customerOr(checked != null ? checked : recipient.customerId());
        return ScheduleRules.change(
                schedule,
                billed == null ? terms : terms.forCustomer(billed),
                recurrence == null ? null : recurrence.checked(),
                nextDate,
                now);
    }

    /** A mandate stays its customer's, so a schedule that moves to another customer follows that one's mandates. */
    private ScheduleTerms.@Nullable DirectDebit debitAfter(
            ScheduleTerms old, @Nullable CustomerId customer, DirectDebits.@Nullable Checked asked) {
        ScheduleTerms.DirectDebit before = old.debit();
        if (asked != null || before == null || Boolean.FALSE.equals(directDebit)) {
            return asked == null ? null : asked.debit();
        }
        return customer == null || customer.equals(old.recipient().customerId())
                ? before
                : new ScheduleTerms.DirectDebit(null, before.noticeDays());
    }
}
