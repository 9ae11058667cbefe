package dev.girolane.orders.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.order.Bill;
import dev.girolane.model.order.CatalogueId;
import dev.girolane.money.Money;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class PricingTest {
    private static final Currency EUR = Currency.getInstance("EUR");

    @Test
    void taxIsRoundedOnceAndNotOnEachLine() {
        Bill bill = Pricing.bill(
                EUR,
                Stream.of(6_833, 6_833, 5_750, 8_500)
                        .map(amount -> item(amount, 1, "0", "20"))
                        .toList());

        assertThat(List.of(bill.subtotal(), bill.tax(), bill.total())).containsExactly(27_916L, 5_583L, 33_499L);
        assertThat(bill.lines()).extracting(Bill.Line::tax).containsExactly(1_367L, 1_366L, 1_150L, 1_700L);
        assertThat(bill.negated().total()).isEqualTo(-33_499);
    }

    @Test
    void halfACentOfADiscountedPriceIsRoundedUp() {
        assertThat(Pricing.bill(EUR, List.of(item(1_005, 1, "50", "0"))).total())
                .isEqualTo(503);
    }

    @Property(seed = "9", tries = 500)
    void linesAddUpAndEachIsWithinACentOfItsExactTax(@ForAll("items") List<Pricing.Item> items) {
        Bill bill = Pricing.bill(EUR, items);

        for (Bill either : List.of(bill, bill.negated())) {
            assertThat(either.lines().stream().mapToLong(Bill.Line::total).sum())
                    .isEqualTo(either.total())
                    .isEqualTo(either.subtotal() - either.discount() + either.tax());
            assertThat(either.lines().stream().mapToLong(Bill.Line::tax).sum()).isEqualTo(either.tax());
        }
        assertThat(bill.lines()).allSatisfy(line -> {
            assertThat(line.discount()).isBetween(0L, line.subtotal());
            BigDecimal exact =
                    line.taxPercent().movePointLeft(2).multiply(BigDecimal.valueOf(line.subtotal() - line.discount()));
            assertThat(exact.subtract(BigDecimal.valueOf(line.tax())).abs()).isLessThan(BigDecimal.ONE);
        });
    }

    @Provide
    Arbitrary<List<Pricing.Item>> items() {
        Arbitrary<String> percents = Arbitraries.of("0", "5.5", "20", "20.0", "33.3333", "100");
        return Combinators.combine(
                        Arbitraries.longs().between(0, Money.MAX_PAYMENT_MINOR_UNITS),
                        Arbitraries.integers().between(1, 100_000),
                        percents,
                        percents)
                .as(PricingTest::item)
                .list()
                .ofMinSize(1)
                .ofMaxSize(12);
    }

    private static Pricing.Item item(long amount, int quantity, String discount, String tax) {
        return new Pricing.Item(
                new CatalogueId("prod_1"), "Thing", quantity, amount, new BigDecimal(discount), new BigDecimal(tax));
    }
}
