package dev.girolane.collections.compat.dapit;

import dev.girolane.collections.compat.Conversions;
import dev.girolane.collections.core.payment.PaymentDetails;
import dev.girolane.collections.payin.payment.PaymentCommand;
import dev.girolane.collections.payin.payment.PaymentCommandBuilder;
import dev.girolane.model.Mode;
import dev.girolane.model.payment.PaymentMethod;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.money.Iban;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.input.WebUrl;
import dev.girolane.web.problem.Problem;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Each action's parameters. Whole numbers are decimals here, because a query can only quote them. */
final class DapitRequests {
    private static final String WHOLE = "must be a whole number";

    private DapitRequests() {}

    public record NewSession(
            @NotNull @Positive BigDecimal amount,
            @Nullable Currency currency,
            @Nullable @Size(max = 100) List<@NotNull @Valid Item> items,
            @Nullable @Size(max = 255) String orderId,
            @Nullable @Email @Size(max = 254) String customerEmail,
            @Nullable @Size(max = 255) String customerName,
            @Nullable @WebUrl String callbackUrl,

            @Nullable @Positive @Max(525_600) @Digits(integer = 6, fraction = 2)
            BigDecimal expiresMinutes)
            implements RequestBody.Tolerant {
        PaymentCommand toCommand(Mode mode, PaymentDetails.Origin origin) {
            if (currency != null && !currency.equals(Dapit.EUR)) {
                throw Problem.invalid("currency", "must be EUR");
            }
            String name = Conversions.firstGiven(customerName);
            String email = Conversions.firstGiven(customerEmail);
            long seconds = expiresMinutes == null
                    ? 3_600
                    : Math.max(
                            1, expiresMinutes.multiply(BigDecimal.valueOf(60)).longValue());
            return PaymentCommandBuilder.paymentCommand()
                    .mode(mode)
                    .amount(Conversions.money("amount", amount, Dapit.EUR))
                    .challenge(false)
                    .origin(origin)
                    .reference(orderId)
                    .methods(List.of(PaymentMethod.BANK_TRANSFER))
                    .customer(name == null && email == null ? null : new PaymentView.Customer(name, email))
                    .items(
                            items == null
                                    ? null
                                    : items.stream().map(Item::toItem).toList())
                    .expiresIn(seconds)
                    .build();
        }

        @Override
        public String toString() {
            return "NewSession[hidden]";
        }
    }

    public record Item(
            @NotBlank @Size(max = 240) String name,

            @Nullable @Positive @Max(1_000_000) @Digits(integer = 7, fraction = 0, message = WHOLE)
            BigDecimal qty,

            @Nullable @PositiveOrZero BigDecimal price,
            @Nullable @PositiveOrZero BigDecimal total) {
        /** A total that is not the price times the quantity is shown as it is given. */
        PaymentView.Item toItem() {
            int count = qty == null ? 1 : qty.intValueExact();
            long each = price == null
                    ? 0
                    : Conversions.money("items.price", price, Dapit.EUR).minorUnits();
            long all = total == null
                    ? each * count
                    : Conversions.money("items.total", total, Dapit.EUR).minorUnits();
            return all == each * count
                    ? new PaymentView.Item(name, count, each)
                    : new PaymentView.Item(count == 1 ? name : name + " × " + count, 1, all);
        }
    }

    public record Token(@NotBlank String token) implements RequestBody.Tolerant {
        @Override
        public String toString() {
            return "Token[hidden]";
        }
    }

    public record Lookup(
            @Nullable String reference, @Nullable String sessionToken) implements RequestBody.Tolerant {}

    /** @param reference only for refunds */
    public record Listing(
            @Nullable String status,
            @Nullable String reference,

            @Nullable @Positive @Digits(integer = 9, fraction = 0, message = WHOLE)
            BigDecimal limit,

            @Nullable @PositiveOrZero @Digits(integer = 9, fraction = 0, message = WHOLE)
            BigDecimal offset)
            implements RequestBody.Tolerant {
        int size() {
            return limit == null ? 50 : Math.min(limit.intValueExact(), 200);
        }

        int skipped() {
            return offset == null ? 0 : offset.intValueExact();
        }
    }

    public record Refund(
            @NotBlank String reference,
            @NotNull @Positive BigDecimal amount,
            @Nullable @Size(max = 1000) String reason) implements RequestBody.Tolerant {}

    public record Sending(
            @NotNull @Positive @Digits(integer = 18, fraction = 0, message = WHOLE)
            BigDecimal refundId,

            @NotNull Iban debtorIban,
            @NotBlank @Size(max = 140) String debtorName)
            implements RequestBody.Tolerant {
        @Override
        public String toString() {
            return "Sending[hidden]";
        }
    }

    public record Dates(@NotBlank String dateFrom, @NotBlank String dateTo) implements RequestBody.Tolerant {}
}
