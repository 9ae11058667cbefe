package dev.girolane.scheduler.schedule;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.customer.CustomerDetails;
import dev.girolane.model.customer.CustomerDetailsBuilder;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.MandateId;
import dev.girolane.model.schedule.ScheduleView;
import dev.girolane.money.Money;
import dev.girolane.scheduler.schedule.Fields.NewScheduleCustomer;
import dev.girolane.scheduler.schedule.Fields.NewScheduleItem;
import dev.girolane.scheduler.schedule.rules.ScheduleTerms;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.input.WebUrl;
import dev.girolane.web.problem.Problem;
import jakarta.validation.Valid;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.net.URI;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jspecify.annotations.Nullable;

@Builder // Not staged: Bean Validation refuses the constraints that would be copied to the stages.
public record NewSchedule(
        @Schema(description = "Of each cycle, before the discount, in the currency's minor unit.", examples = "9900")
        @NotNull
        @Positive
        @DecimalMax(value = "" + Money.MAX_PAYMENT_MINOR_UNITS, message = "must be at most {value}")
        Long amount,

        @NotNull Currency currency,

        @Nullable @PositiveOrZero @DecimalMax("100") @Digits(integer = 3, fraction = 4)
        BigDecimal discountPercent,

        @Schema(description = "Required without customer_id.") @Nullable @Valid
        NewScheduleCustomer customer,

        @Schema(description = "One of your customers, whose name, contact details and locale are then the defaults.")
        @Nullable
        CustomerId customerId,

        @Schema(description = "By default e-mail if there is an address, and otherwise SMS if there is a number.")
        ScheduleView.@Nullable Delivery delivery,

        @Nullable @Pattern(regexp = Fields.LOCALE, message = Fields.NOT_A_LOCALE)
        String locale,

        @Schema(description = "Each payment's reference is this, a hyphen and the cycle's number.")
        @Nullable
        @Size(max = 200)
        String reference,

        @Nullable @Size(max = 1000) String description,
        @Nullable @Size(max = 100) List<@NotNull @Valid NewScheduleItem> items,

        @Nullable @Size(max = 48, message = "must have at most 48 keys")
        Map<
                        @Size(min = 1, max = 40, message = "must have a key of 1 to 40 characters") String,
                        @NotNull @Size(max = 500) String>
                metadata,

        @Schema(description = "Your own page, to which the link leads with `reference` and `token`.") @Nullable @WebUrl
        String paymentUrl,

        @NotNull @Valid NewRecurrence recurrence,

        @Schema(description = "Tomorrow by default. It may be in the past, which is not billed.") @Nullable
        LocalDate startDate,

        @Schema(description = "Such as Europe/Helsinki. UTC by default.") @Nullable
        String timeZone,

        @Schema(description = "With none, it runs until it is cancelled.") @Nullable @Positive
        Integer totalCycles,

        @Schema(description = "3 by default.") @Nullable @PositiveOrZero @Max(365)
        Integer daysUntilDue,

        @Schema(description = "Days from the due date; -1 and 2 by default.") @Nullable @Size(max = 10)
        List<@NotNull @Min(-365) @Max(365) Integer> reminderDays,

        @Schema(description = "Pauses it once so many cycles in a row are past due.") @Nullable @Positive
        Integer pauseAfterUnpaid,

        @Schema(description = "The customer pays by standing order, with one lasting reference.") @Nullable
        Boolean standingOrder,

        @Schema(
                description =
                        "Collects each cycle under the customer's newest active mandate. A cycle that finds none is sent as a link.")
        @Nullable
        Boolean directDebit,

        @Schema(description = "Collects each cycle under just this mandate, whose customer is then the schedule's.")
        @Nullable
        MandateId mandateId)
        implements RequestBody {
    private static final Map<String, String> ZONES = ZoneId.getAvailableZoneIds().stream()
            .collect(Collectors.toUnmodifiableMap(id -> id.toLowerCase(Locale.ROOT), Function.identity()));

    /** @param known what is stored of the customer that it names, if it names one */
    public ScheduleTerms toTerms(CustomerDetails known, Instant now) {
        ZoneId zone = zone(timeZone);
        NewScheduleCustomer given = requireNonNullElse(customer, new NewScheduleCustomer(null, null, null));
        CustomerDetails contact = CustomerDetailsBuilder.customerDetails()
                .name(given.name())
                .email(given.email())
                .locale(locale)
                .build()
                .or(known);
        // A customer's number may lack its country code, and then no SMS can be sent to it.
        String phone = given.phone() != null
                ? given.phone()
                : Optional.ofNullable(Fields.dialled(known.phone()))
                        .filter(number -> number.matches(Fields.PHONE))
                        .orElse(null);
        ScheduleView.Delivery usual = contact.email() != null
                ? ScheduleView.Delivery.EMAIL
                : phone != null ? ScheduleView.Delivery.SMS : ScheduleView.Delivery.NONE;
        return new ScheduleTerms(
                new ScheduleTerms.Price(amount, currency, requireNonNullElse(discountPercent, BigDecimal.ZERO)),
                new ScheduleTerms.Content(
                        reference,
                        description,
                        items == null ? List.of() : Fields.items(items),
                        requireNonNullElse(metadata, Map.of()),
                        paymentUrl == null ? null : URI.create(paymentUrl.strip())),
                new ScheduleTerms.Recipient(
                        new ScheduleView.Customer(
                                given.name() != null ? given.name() : contact.name(), contact.email(), phone),
                        requireNonNullElse(delivery, usual),
                        requireNonNullElse(contact.locale(), "en")),
                new ScheduleTerms.Policy(
                        totalCycles,
                        requireNonNullElse(daysUntilDue, 3),
                        requireNonNullElse(reminderDays, List.of(-1, 2)).stream()
                                .distinct()
                                .sorted()
                                .toList(),
                        pauseAfterUnpaid),
                zone,
                requireNonNullElse(startDate, LocalDate.ofInstant(now, zone).plusDays(1)),
                null);
    }

    public static ZoneId zone(@Nullable String timeZone) {
        String id = ZONES.get(requireNonNullElse(timeZone, "UTC").strip().toLowerCase(Locale.ROOT));
        if (id == null) {
            throw Problem.invalid("time_zone", "must be an IANA time zone, such as Europe/Helsinki");
        }
        return ZoneId.of(id);
    }
}
