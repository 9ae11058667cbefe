package dev.girolane.orders.compat.leasecloud;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.PropertyNamingStrategies.LowerCamelCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.girolane.model.order.FinancedOrderView;
import dev.girolane.money.Country;
import dev.girolane.money.Money;
import dev.girolane.orders.financing.rules.Cart;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.input.WebUrl;
import dev.girolane.web.problem.Problem;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.net.IDN;
import java.net.URI;
import java.util.ArrayList;
import java.util.Currency;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The body that creates an order, and that updates one. An update may leave the partner out, or give only its URLs. */
@Schema(name = "LeaseCloudCart")
@JsonNaming(LowerCamelCaseStrategy.class)
public record CartRequest(
        @Nullable @Valid Partner partner,
        @Nullable @Valid Links partnerUrls,
        @Nullable @Valid Reseller reseller,
        @NotNull @Min(600_000) @Max(MOST) Long totalAmount,

        @JsonProperty("VAT") @NotNull @PositiveOrZero @Max(MOST)
        Long vat,

        @NotNull @PositiveOrZero @Max(MOST) Long shippingAmount,

        @JsonProperty("shippingVAT") @NotNull @PositiveOrZero @Max(MOST)
        Long shippingVat,

        @NotNull Currency currency,

        @NotNull
        @Pattern(regexp = "[A-Za-z]{2,3}([-_][A-Za-z0-9]{2,8}){0,3}", message = "must be a language tag, such as sv-se")
        String locale,

        @NotNull Country country,
        @Nullable @Positive Integer months,
        @NotNull @Size(min = 1, max = 500) List<@NotNull @Valid Item> items)
        implements RequestBody.Tolerant {
    /** Four of these are still one payment. */
    private static final long MOST = Money.MAX_PAYMENT_MINOR_UNITS / 4;

    @Schema(name = "LeaseCloudPartner")
    public record Partner(
            @NotBlank @Size(max = 255) String name,
            @NotBlank @Size(max = 255) String domain,
            @NotNull @Valid Links urls) {}

    @Schema(name = "LeaseCloudUrls")
    public record Links(
            @NotNull @WebUrl @Size(max = 255) String terms,
            @NotNull @WebUrl @Size(max = 255) String checkout,
            @NotNull @WebUrl @Size(max = 255) String confirmation) {
        Cart.Partner of(String name, String domain) {
            return new Cart.Partner(
                    name,
                    domain,
                    URI.create(terms.strip()),
                    URI.create(checkout.strip()),
                    URI.create(confirmation.strip()));
        }
    }

    @Schema(name = "LeaseCloudReseller")
    public record Reseller(
            @Nullable @Size(max = 255) String id,
            @Nullable @Size(max = 255) String name) {}

    @Schema(name = "LeaseCloudItem")
    @JsonNaming(LowerCamelCaseStrategy.class)
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Item(
            @NotBlank @Size(max = 255) String name,
            @NotBlank @Size(max = 255) String productId,
            @Nullable @Size(max = 255) String articleNr,
            @Nullable @Size(max = 255) String bundleId,
            @NotNull @Positive Integer quantity,
            @NotNull @Min(-MOST) @Max(MOST) Long unitAmount,
            @NotNull @Min(-MOST) @Max(MOST) Long totalAmount,

            @JsonProperty("VAT") @NotNull @Min(-MOST) @Max(MOST)
            Long vat) {}

    Cart toCart(@Nullable Cart before) {
        if (!currency.getCurrencyCode().equals("SEK")) {
            throw Problem.invalid("currency", "must be SEK");
        }
        Reseller seller = reseller != null
                ? reseller
                : before == null ? new Reseller(null, null) : new Reseller(before.resellerId(), before.resellerName());
        return new Cart(
                partnerAfter(before),
                seller.id(),
                seller.name(),
                new Cart.Amounts(currency, totalAmount, vat, shippingAmount, shippingVat),
                locale.replace('_', '-'),
                country,
                months,
                checkedItems());
    }

    private Cart.Partner partnerAfter(@Nullable Cart before) {
        if (partner != null) {
            return requireNonNullElse(partnerUrls, partner.urls())
                    .of(partner.name().strip(), host(partner.domain()));
        }
        if (before == null) {
            throw Problem.invalid("partner", "is required");
        }
        return partnerUrls == null
                ? before.partner()
                : partnerUrls.of(before.partner().name(), before.partner().domain());
    }

    private List<FinancedOrderView.Item> checkedItems() {
        Set<String> priced = new HashSet<>();
        List<FinancedOrderView.Item> checked = new ArrayList<>();
        for (Item item : items) {
            String bundle = item.bundleId() == null || item.bundleId().isBlank() ? null : item.bundleId();
            if (bundle != null && item.totalAmount() != 0 && !priced.add(bundle)) {
                throw Problem.invalid(
                        "items[" + checked.size() + "].total_amount",
                        "must be 0, because the bundle's price is on the bundle itself");
            }
            checked.add(new FinancedOrderView.Item(
                    item.name(),
                    item.productId(),
                    item.articleNr(),
                    bundle,
                    item.quantity(),
                    item.unitAmount(),
                    item.totalAmount(),
                    item.vat()));
        }
        return checked;
    }

    /** It goes into a security header, so it can be nothing but a host name and a port. */
    private static String host(String typed) {
        Problem refusal = Problem.invalid(
                "partner.domain", "must be a domain name, such as shop.example, with no scheme and no path");
        String ascii;
        try {
            ascii = IDN.toASCII(typed.strip()).toLowerCase(Locale.ROOT);
        } catch (IllegalArgumentException noName) {
            throw refusal;
        }
        if (!ascii.matches("(localhost|[a-z0-9-]+(\\.[a-z0-9-]+)+)(:[0-9]{1,5})?")) {
            throw refusal;
        }
        return ascii;
    }
}
