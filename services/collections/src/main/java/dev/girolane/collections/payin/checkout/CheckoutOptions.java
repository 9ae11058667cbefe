package dev.girolane.collections.payin.checkout;

import dev.girolane.money.Money;
import java.net.URI;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a compatible API adds to the checkout.
 *
 * @param contact lines that say who the order is for
 * @param paidAction the page's own path, if it has a button with which the payer says that the transfer is sent
 * @param checking whether they have said so
 */
public record CheckoutOptions(
        @Nullable URI image,
        @Nullable String subtitle,
        List<Charge> charges,
        List<String> contact,
        boolean merchantOfRecord,
        @Nullable String invoice,
        @Nullable String paidAction,
        boolean checking) {
    public static final CheckoutOptions NONE =
            new CheckoutOptions(null, null, List.of(), List.of(), false, null, null, false);

    /** @param phrase the key of its label */
    public record Charge(String phrase, Money amount) {}

    @Override
    public String toString() {
        return "Extras[hidden]";
    }
}
