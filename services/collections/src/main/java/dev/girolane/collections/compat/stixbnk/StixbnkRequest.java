package dev.girolane.collections.compat.stixbnk;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonAlias;
import dev.girolane.collections.payment.NewPayment;
import dev.girolane.events.payment.PaymentMethod;
import dev.girolane.money.Country;
import dev.girolane.money.Money;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.input.WebUrl;
import dev.girolane.web.problem.Problem;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

public record StixbnkRequest(
        @NotNull @Positive BigDecimal amount,
        @NotNull Currency currency,
        @NotNull Country market,
        @NotBlank @Size(max = 255) String reference,
        @Nullable @Size(max = 255) String productName,
        @Nullable @Valid StixbnkProduct product,
        @Nullable @Size(max = 1000) String description,

        @Nullable @Pattern(regexp = NewPayment.LOCALE + "|", message = "must be a locale, such as fr_FR")
        String locale,

        @Nullable @Pattern(regexp = NewPayment.LOCALE + "|", message = "must be a language code, such as fr")
        String language,

        @Nullable @Email @Size(max = 254) String customerEmail,

        @JsonAlias("customer_firstname") @Nullable @Size(max = 120)
        String customerFirstName,

        @JsonAlias("customer_last_name") @Nullable @Size(max = 120)
        String customerLastname,

        @Nullable @Size(max = 140) String storeName,
        @JsonAlias("urlok") @Nullable @WebUrl String successUrl,
        @JsonAlias("urlko") @Nullable @WebUrl String failureUrl,
        @Nullable Boolean sandbox)
        implements RequestBody.Tolerant {

    public record StixbnkProduct(@Nullable @Size(max = 255) String productName) {}

    NewPayment toPayment() {
        String code = currency.getCurrencyCode();
        if (!code.equals("EUR") && !code.equals("GBP")) {
            throw Problem.invalid("currency", "must be EUR or GBP");
        }
        if (code.equals("GBP") && !market.value().equals("GB")) {
            throw Problem.invalid("market", "must be GB when the currency is GBP");
        }
        String label = firstGiven(productName, product == null ? null : product.productName());
        if (label == null) {
            throw Problem.invalid("product_name", "is required, at the top or as product.product_name");
        }
        long minorUnits = minorUnits();
        String name = firstGiven(
                requireNonNullElse(customerFirstName, "") + " " + requireNonNullElse(customerLastname, ""), null);
        String email = firstGiven(customerEmail, null);
        return new NewPayment(
                minorUnits,
                currency,
                reference.strip(),
                requireNonNullElse(firstGiven(description, null), label),
                List.of(PaymentMethod.BANK_REDIRECT),
                name == null && email == null ? null : new NewPayment.NewCustomer(name, email),
                List.of(new NewPayment.NewItem(label, 1, minorUnits)),
                market,
                firstGiven(locale, language),
                successUrl,
                failureUrl,
                null,
                null,
                null,
                null,
                null);
    }

    /** A store's label is the merchant's own text, so the checked name always stands beside it. */
    String nameForPayer(String accountName) {
        String store = firstGiven(storeName, null);
        return store == null || store.equals(accountName) ? accountName : store + " (" + accountName + ")";
    }

    private long minorUnits() {
        try {
            long minorUnits = Money.ofDecimal(amount, currency).minorUnits();
            if (minorUnits > Money.MAX_PAYMENT_MINOR_UNITS) {
                throw Problem.invalid("amount", "is too large");
            }
            return minorUnits;
        } catch (IllegalArgumentException inexact) {
            throw Problem.invalid("amount", String.valueOf(inexact.getMessage()));
        }
    }

    private static @Nullable String firstGiven(@Nullable String one, @Nullable String other) {
        return Stream.of(one, other)
                .filter(text -> text != null && !text.isBlank())
                .map(String::strip)
                .findFirst()
                .orElse(null);
    }

    @Override
    public String toString() {
        return "StixbnkRequest[hidden]";
    }
}
