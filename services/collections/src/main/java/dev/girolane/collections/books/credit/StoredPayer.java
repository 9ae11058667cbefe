package dev.girolane.collections.books.credit;

import dev.girolane.model.PostalAddress;
import dev.girolane.model.payment.PaymentView;
import dev.girolane.money.Bic;
import org.jspecify.annotations.Nullable;

/** A credit's {@code payer} column. All that is known of the person is in this one document, which an erasure empties. */
record StoredPayer(
        @Nullable String name,
        @Nullable String iban,
        @Nullable Bic bic,
        @Nullable PostalAddress address) {
    static @Nullable StoredPayer of(
            PaymentView.@Nullable Payer payer, @Nullable Bic bic, @Nullable PostalAddress address) {
        return payer == null ? null : new StoredPayer(payer.name(), payer.iban(), bic, address);
    }

    PaymentView.Payer shown() {
        return new PaymentView.Payer(name, iban);
    }

    @Override
    public String toString() {
        return "StoredPayer[hidden]";
    }
}
