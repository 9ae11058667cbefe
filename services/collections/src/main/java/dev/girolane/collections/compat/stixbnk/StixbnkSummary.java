package dev.girolane.collections.compat.stixbnk;

import dev.girolane.collections.payin.checkout.CheckoutOptions;
import dev.girolane.model.payment.PaymentView;
import java.net.URI;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a request adds to the hosted page. It is stored as one document. */
record StixbnkSummary(
        @Nullable URI image, @Nullable String subtitle, List<CheckoutOptions.Charge> charges, List<String> address) {
    static final StixbnkSummary NONE = new StixbnkSummary(null, null, List.of(), List.of());

    CheckoutOptions toExtras(PaymentView.@Nullable Customer customer) {
        Stream<String> who = customer == null
                ? Stream.empty()
                : Stream.of(customer.name(), customer.email()).filter(Objects::nonNull);
        return new CheckoutOptions(
                image,
                subtitle,
                charges,
                Stream.concat(who, address.stream()).distinct().toList(),
                true,
                null,
                null,
                false);
    }

    @Override
    public String toString() {
        return "StixbnkSummary[hidden]";
    }
}
