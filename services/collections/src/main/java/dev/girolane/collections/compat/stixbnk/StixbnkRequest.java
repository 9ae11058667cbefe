package dev.girolane.collections.compat.stixbnk;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonAlias;
import dev.girolane.collections.checkout.Extras;
import dev.girolane.collections.compat.Wire;
import dev.girolane.collections.payment.NewPayment;
import dev.girolane.events.payment.PaymentMethod;
import dev.girolane.money.Country;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.input.WebUrl;
import dev.girolane.web.problem.Problem;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.net.URI;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

public record StixbnkRequest(
        @Schema(description = "For a reseller: the `number` of its merchant's account.") @Nullable @Positive
        Long merchantId,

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

        @JsonAlias({"product_image", "image_url"}) @Nullable @WebUrl
        String productImageUrl,

        @JsonAlias("subtitle") @Nullable @Size(max = 255) String productSubtitle,
        @JsonAlias("subtotal") @Nullable @PositiveOrZero BigDecimal subtotalAmount,
        @JsonAlias("tax") @Nullable @PositiveOrZero BigDecimal taxAmount,
        @JsonAlias("shipping") @Nullable @PositiveOrZero BigDecimal shippingAmount,
        @Nullable @Valid StixbnkAddress shippingAddress,
        @Nullable Boolean sandbox)
        implements RequestBody.Tolerant {
    public record StixbnkProduct(
            @Nullable @Size(max = 255) String productName,

            @JsonAlias({"product_image_url", "image"}) @Nullable @WebUrl
            String imageUrl,

            @JsonAlias("product_subtitle") @Nullable @Size(max = 255)
            String subtitle) {}

    NewPayment toPayment() {
        String code = currency.getCurrencyCode();
        if (!code.equals("EUR") && !code.equals("GBP")) {
            throw Problem.invalid("currency", "must be EUR or GBP");
        }
        if (code.equals("GBP") && !market.value().equals("GB")) {
            throw Problem.invalid("market", "must be GB when the currency is GBP");
        }
        String label = Wire.firstGiven(productName, product == null ? null : product.productName());
        if (label == null) {
            throw Problem.invalid("product_name", "is required, at the top or as product.product_name");
        }
        long minorUnits = Wire.money("amount", amount, currency).minorUnits();
        long forProduct = subtotalAmount != null
                ? Wire.money("subtotal_amount", subtotalAmount, currency).minorUnits()
                : Math.max(
                        0,
                        minorUnits
                                - summary().charges().stream()
                                        .mapToLong(charge -> charge.amount().minorUnits())
                                        .sum());
        String name = Wire.firstGiven(
                requireNonNullElse(customerFirstName, "") + " " + requireNonNullElse(customerLastname, ""));
        String email = Wire.firstGiven(customerEmail);
        return new NewPayment(
                minorUnits,
                currency,
                reference.strip(),
                requireNonNullElse(Wire.firstGiven(description), label),
                List.of(PaymentMethod.BANK_REDIRECT),
                name == null && email == null ? null : new NewPayment.NewCustomer(name, email),
                List.of(new NewPayment.NewItem(label, 1, forProduct)),
                market,
                pageLocale(),
                successUrl,
                failureUrl,
                null,
                null,
                null,
                null,
                null);
    }

    StixbnkSummary summary() {
        String image = Wire.firstGiven(productImageUrl, product == null ? null : product.imageUrl());
        return new StixbnkSummary(
                image == null ? null : URI.create(image),
                Wire.firstGiven(productSubtitle, product == null ? null : product.subtitle()),
                Stream.of(
                                charge("subtotal", subtotalAmount),
                                charge("shipping", shippingAmount),
                                charge("tax", taxAmount))
                        .flatMap(Optional::stream)
                        .toList(),
                shippingAddress == null ? List.of() : shippingAddress.lines());
    }

    /** A store's label is the merchant's own text, so the checked name always stands beside it. */
    String nameForPayer(String accountName) {
        String store = Wire.firstGiven(storeName);
        return store == null || store.equals(accountName) ? accountName : store + " (" + accountName + ")";
    }

    /** The language counts first. A locale of that same language adds its country. */
    private @Nullable String pageLocale() {
        String code = Wire.firstGiven(language);
        String tag = Wire.firstGiven(locale);
        return code == null || (tag != null && tag.regionMatches(true, 0, code, 0, code.length())) ? tag : code;
    }

    private Optional<Extras.Charge> charge(String name, @Nullable BigDecimal given) {
        return Optional.ofNullable(given)
                .map(decimal -> new Extras.Charge(name, Wire.money(name + "_amount", decimal, currency)));
    }

    @Override
    public String toString() {
        return "StixbnkRequest[hidden]";
    }
}
