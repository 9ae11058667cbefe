package dev.girolane.model.order;

import dev.girolane.money.Money;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** Priced lines, in the currency's minor unit. Each sum is that of the lines, and the total is the subtotal less the discount plus the tax. */
@Schema(name = "Bill")
public record Bill(Currency currency, List<Line> lines, long subtotal, long discount, long tax, long total) {
    @Schema(name = "BillLine")
    public record Line(
            CatalogueId productId,
            String name,
            int quantity,
            long unitAmount,
            long subtotal,
            long discount,
            BigDecimal taxPercent,
            long tax,
            long total) {
        Line negated() {
            return new Line(productId, name, -quantity, unitAmount, -subtotal, -discount, taxPercent, -tax, -total);
        }
    }

    /** What cancels it. Nothing is worked out again, so the two cannot differ by a rounding. */
    public Bill negated() {
        return new Bill(currency, lines.stream().map(Line::negated).toList(), -subtotal, -discount, -tax, -total);
    }

    public Money due() {
        return new Money(total, currency);
    }
}
