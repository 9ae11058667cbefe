package dev.girolane.orders.promotion;

import dev.girolane.model.order.Bill;
import dev.girolane.orders.catalogue.Entry;
import dev.girolane.orders.catalogue.Location;
import dev.girolane.orders.catalogue.Product;
import dev.girolane.orders.catalogue.Promotion;
import dev.girolane.orders.catalogue.Scanner;
import dev.girolane.orders.rules.Pricing;
import dev.girolane.web.problem.Problem;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a scanner asks a code for. */
public record Sale(
        Entry<Scanner> scanner,
        Entry<Promotion> promotion,
        Entry<Product> product,
        Entry<Location> location,
        @Nullable String email,
        @Nullable String identifier) {
    void check() {
        if (!promotion.isActive()) {
            throw Problem.conflict("promotion_ended", "This promotion is not active.");
        }
        if (!product.isActive() || !promotion.fields().covers(product.id())) {
            throw Problem.invalid("product_id", "must be an active product of this promotion");
        }
        if (!location.isActive()) {
            throw Problem.invalid("location_id", "must be an active location");
        }
    }

    /** The discount is off the price on the shelf, which has the tax in it. */
    Bill bill() {
        Product sold = product.fields();
        long shelfPrice = sold.unitAmount() + Pricing.percentOf(sold.unitAmount(), sold.taxPercent());
        return Pricing.bill(
                sold.currency(),
                List.of(new Pricing.Item(
                        product.id(),
                        sold.name(),
                        1,
                        shelfPrice,
                        scanner.fields().discountPercent(),
                        BigDecimal.ZERO)));
    }

    @Override
    public String toString() {
        return "Sale[" + product.id() + "]";
    }
}
