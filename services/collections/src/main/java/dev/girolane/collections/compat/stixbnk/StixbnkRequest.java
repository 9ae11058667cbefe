package dev.girolane.collections.compat.stixbnk;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonAlias;
import dev.girolane.collections.compat.Conversions;
import dev.girolane.collections.payin.checkout.CheckoutOptions;
import dev.girolane.collections.payin.payment.NewPayment;
import dev.girolane.collections.payin.payment.PaymentCommand;
import dev.girolane.collections.payin.payment.PaymentCommandBuilder;
import dev.girolane.model.Mode;
import dev.girolane.model.payment.PaymentMethod;
import dev.girolane.model.payment.PaymentView;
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

    PaymentCommand toCommand(Mode mode, String accountName) {
        String code = currency.getCurrencyCode();
        if (!code.equals("EUR") && !code.equals("GBP")) {
            throw Problem.invalid("currency", "must be EUR or GBP");
        }
        if (code.equals("GBP") && !market.value().equals("GB")) {
            throw Problem.invalid("market", "must be GB when the currency is GBP");
        }
        String label = Conversions.firstGiven(productName, product == null ? null : product.productName());
        if (label == null) {
            throw Problem.invalid("product_name", "is required, at the top or as product.product_name");
        }
        long minorUnits = Conversions.money("amount", amount, currency).minorUnits();
        long forProduct = subtotalAmount != null
                ? Conversions.money("subtotal_amount", subtotalAmount, currency).minorUnits()
                : Math.max(
                        0,
                        minorUnits
                                - summary().charges().stream()
                                        .mapToLong(charge -> charge.amount().minorUnits())
                                        .sum());
        String name = Conversions.firstGiven(
                requireNonNullElse(customerFirstName, "") + " " + requireNonNullElse(customerLastname, ""));
        String email = Conversions.firstGiven(customerEmail);
        return PaymentCommandBuilder.paymentCommand()
                .mode(mode)
                .amount(new Money(minorUnits, currency))
                .challenge(false)
                .origin(StixbnkPayments.newOrigin(mode))
                .merchantName(nameForPayer(accountName))
                .reference(reference.strip())
                .description(requireNonNullElse(Conversions.firstGiven(description), label))
                .methods(List.of(PaymentMethod.BANK_REDIRECT))
                .customer(name == null && email == null ? null : new PaymentView.Customer(name, email))
                .items(List.of(new PaymentView.Item(label, 1, forProduct)))
                .country(market)
                .locale(pageLocale())
                .successUrl(successUrl)
                .failureUrl(failureUrl)
                .build();
    }

    StixbnkSummary summary() {
        String image = Conversions.firstGiven(productImageUrl, product == null ? null : product.imageUrl());
        return new StixbnkSummary(
                image == null ? null : URI.create(image),
                Conversions.firstGiven(productSubtitle, product == null ? null : product.subtitle()),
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
        String store = Conversions.firstGiven(storeName);
        return store == null || store.equals(accountName) ? accountName : store + " (" + accountName + ")";
    }

    /** The language counts first. A locale of that same language adds its country. */
    private @Nullable String pageLocale() {
        String code = Conversions.firstGiven(language);
        String tag = Conversions.firstGiven(locale);
        return code == null || (tag != null && tag.regionMatches(true, 0, code, 0, code.length())) ? tag : code;
    }

    private Optional<CheckoutOptions.Charge> charge(String name, @Nullable BigDecimal given) {
        return Optional.ofNullable(given)
                .map(decimal ->
                        new CheckoutOptions.Charge(name, Conversions.money(name + "_amount", decimal, currency)));
    }

    @Override
    public String toString() {
        return "StixbnkRequest[hidden]";
    }
}
