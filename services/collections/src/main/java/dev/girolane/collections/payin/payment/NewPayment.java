package dev.girolane.collections.payin.payment;

import dev.girolane.collections.core.payment.DueDates;
import dev.girolane.model.Mode;
import dev.girolane.model.debit.DebitScheme;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.MandateId;
import dev.girolane.model.id.SeriesId;
import dev.girolane.model.payment.OnLate;
import dev.girolane.model.payment.PaymentMethod;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.money.Country;
import dev.girolane.money.Money;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.input.WebUrl;
import dev.girolane.web.problem.Problem;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

public record NewPayment(
        @Schema(description = "In the currency's minor unit: 4500 is 45.00.", examples = "4500")
        @NotNull
        @Positive
        @Max(Money.MAX_PAYMENT_MINOR_UNITS)
        Long amount,

        @NotNull Currency currency,

        @Schema(description = "Your own, such as an order number. It need not be unique.") @Nullable @Size(max = 255)
        String reference,

        @Nullable @Size(max = 1000) String description,

        @Schema(
                description =
                        "By default `bank_redirect` and `bank_transfer`, or with a `mandate_id` only `direct_debit`.")
        @Nullable
        @Size(min = 1, max = 3)
        List<@NotNull PaymentMethod> methods,

        @Nullable @Valid NewCustomer customer,

        @Schema(description = "One of your customers, whose name, e-mail address and locale are then the defaults.")
        @Nullable
        CustomerId customerId,

        @Schema(
                description =
                        "An active mandate, under which the payment is collected by direct debit. Its customer is then the payment's.")
        @Nullable
        MandateId mandateId,

        @Schema(
                description =
                        "Makes it a first payment by bank, which also sets up a mandate of this scheme for the customer. The answer's mandate_id names that.")
        @Nullable
        DebitScheme setUpMandate,

        @Schema(
                description =
                        "With it, the payment is by default payable for a year after this day, or after today if that is later.")
        @Nullable
        LocalDate dueDate,

        @Schema(description = "Shown to the payer; `amount` alone says what is paid.") @Nullable @Size(max = 100)
        List<@NotNull @Valid NewItem> items,

        @Nullable Country country,

        @Nullable @Pattern(regexp = LOCALE, message = "must be a language tag, such as de or de-AT")
        String locale,

        @Nullable @WebUrl String successUrl,
        @Nullable @WebUrl String failureUrl,

        @Nullable @Size(max = 50, message = "must have at most 50 keys")
        Map<
                        @Size(min = 1, max = 40, message = "must have a key of 1 to 40 characters") String,
                        @NotNull @Size(max = 500) String>
                metadata,

        @Nullable OnLate onLate,

        @Schema(description = "The cut of the merchant's reseller.") @Nullable @PositiveOrZero
        Long applicationFee,

        @Schema(description = "Seconds. By default 7 days where a transfer is allowed, and otherwise an hour.")
        @Nullable
        @Positive
        @Max(400L * 24 * 60 * 60)
        Long expiresIn,

        @Schema(description = "The payment series whose transfers may pay it.") @Nullable
        SeriesId seriesId,

        @Schema(
                description =
                        "By default your own account in the currency, if you have one, and otherwise the operator's.")
        @Nullable
        CollectionAccountId collectionAccountId)
        implements RequestBody {
    public static final String LOCALE = "\\s*[A-Za-z]{2,3}([-_][A-Za-z0-9]{2,8}){0,3}\\s*";

    PaymentCommand toCommand(Mode mode) {
        if (dueDate != null && !DueDates.isPossible(dueDate)) {
            throw Problem.invalid("due_date", "must be " + DueDates.POSSIBLE);
        }
        if (methods != null && methods.contains(PaymentMethod.DIRECT_DEBIT) != (mandateId != null)) {
            throw mandateId == null
                    ? Problem.invalid("mandate_id", "is required for the method direct_debit")
                    : Problem.invalid("methods", "must include direct_debit when there is a mandate_id");
        }
        if (setUpMandate != null) {
            checkFirstPayment();
        }
        return PaymentCommandBuilder.paymentCommand()
                .mode(mode)
                .amount(new Money(amount, currency))
                .challenge(false)
                .reference(reference)
                .description(description)
                .methods(methods)
                .customer(customer == null ? null : new PaymentView.Customer(customer.name(), customer.email()))
                .items(
                        items == null
                                ? null
                                : items.stream().map(NewItem::toItem).toList())
                .country(country)
                .locale(locale)
                .successUrl(successUrl)
                .failureUrl(failureUrl)
                .metadata(metadata)
                .onLate(onLate)
                .applicationFee(applicationFee)
                .expiresIn(expiresIn)
                .seriesId(seriesId)
                .customerId(customerId)
                .mandateId(mandateId)
                .dueDate(dueDate)
                .collectionAccountId(collectionAccountId)
                .build();
    }

    private void checkFirstPayment() {
        if (customerId == null || mandateId != null) {
            throw Problem.invalid("set_up_mandate", "needs a customer_id, and no mandate_id");
        }
        if (!currency.getCurrencyCode().equals("EUR")) {
            throw Problem.invalid("currency", "must be EUR to set up a mandate");
        }
        if (methods != null && !methods.contains(PaymentMethod.BANK_REDIRECT)) {
            throw Problem.invalid("methods", "must include bank_redirect to set up a mandate");
        }
    }

    public record NewCustomer(
            @Nullable @Size(max = 255) String name,
            @Nullable @Email @Size(max = 254) String email) {
        public NewCustomer {
            email = email == null ? null : email.strip();
        }

        @Override
        public String toString() {
            return "NewCustomer[hidden]";
        }
    }

    public record NewItem(
            @NotBlank @Size(max = 255) String name,

            @Schema(description = "1 by default.") @Nullable @Positive @Max(1_000_000)
            Integer quantity,

            @NotNull @PositiveOrZero @Max(Money.MAX_PAYMENT_MINOR_UNITS)
            Long unitAmount) {
        PaymentView.Item toItem() {
            return new PaymentView.Item(name, quantity == null ? 1 : quantity, unitAmount);
        }
    }
}
