package dev.girolane.orders.shop;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.order.Bill;
import dev.girolane.model.order.CatalogueId;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.orders.catalogue.Entry;
import dev.girolane.orders.catalogue.Percent;
import dev.girolane.orders.catalogue.Product;
import dev.girolane.orders.payment.OrderPayment;
import dev.girolane.orders.rules.Pricing;
import dev.girolane.web.input.RequestBody;
import dev.girolane.web.input.WebUrl;
import dev.girolane.web.problem.Problem;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.net.URI;
import java.util.ArrayList;
import java.util.Currency;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

public record NewShopOrder(
        @NotNull CatalogueId shopId,
        @NotNull @Size(min = 1, max = 100) List<@NotNull @Valid NewShopOrderItem> items,

        @Schema(description = "Off every line, before tax.") @Nullable @Percent
        BigDecimal discountPercent,

        @Nullable @Valid NewShopCustomer customer,
        @Nullable @Size(max = 255) String reference,

        @Nullable
        @Pattern(
                regexp = "\\s*[A-Za-z]{2,3}([-_][A-Za-z0-9]{2,8}){0,3}\\s*",
                message = "must be a language tag, such as nl or nl-BE")
        String locale,

        @Nullable @WebUrl String successUrl,
        @Nullable @WebUrl String failureUrl,

        @Nullable @Size(max = 50, message = "must have at most 50 keys")
        Map<
                        @Size(min = 1, max = 40, message = "must have a key of 1 to 40 characters") String,
                        @NotNull @Size(max = 500) String>
                metadata,

        @Schema(description = "Seconds in which it can be paid; 7 days by default.")
        @Nullable
        @Positive
        @Max(400 * 86_400)
        Long expiresIn)
        implements RequestBody {
    public record NewShopOrderItem(
            @NotNull CatalogueId productId,

            @Schema(description = "1 by default.") @Nullable @Positive @Max(100_000)
            Integer quantity) {}

    public record NewShopCustomer(
            @Nullable @Size(max = 255) String name,
            @Nullable @Email @Size(max = 254) String email) {
        public NewShopCustomer {
            email = email == null || email.isBlank() ? null : email.strip();
        }

        @Override
        public String toString() {
            return "NewShopCustomer[hidden]";
        }
    }

    Bill price(Map<CatalogueId, Entry<Product>> products) {
        List<Pricing.Item> priced = new ArrayList<>();
        Set<Currency> currencies = new HashSet<>();
        for (NewShopOrderItem item : items) {
            Entry<Product> entry = products.get(item.productId());
            if (entry == null || !entry.isActive()) {
                throw Problem.invalid(
                        "items[" + priced.size() + "].product_id", "must be the id of one of your active products");
            }
            Product product = entry.fields();
            currencies.add(product.currency());
            priced.add(new Pricing.Item(
                    entry.id(),
                    product.name(),
                    requireNonNullElse(item.quantity(), 1),
                    product.unitAmount(),
                    requireNonNullElse(discountPercent, BigDecimal.ZERO),
                    product.taxPercent()));
        }
        if (currencies.size() > 1) {
            throw Problem.invalid("items", "must all be priced in one currency");
        }
        return Pricing.bill(currencies.iterator().next(), priced);
    }

    OrderPayment.CheckoutOptions extras(Bill bill) {
        return new OrderPayment.CheckoutOptions(
                bill.lines(),
                customer == null ? null : new PaymentView.Customer(customer.name(), customer.email()),
                locale == null ? null : locale.strip().replace('_', '-'),
                successUrl == null ? null : URI.create(successUrl.strip()),
                failureUrl == null ? null : URI.create(failureUrl.strip()));
    }
}
