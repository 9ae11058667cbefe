package dev.girolane.collections.compat.aryze;

import dev.girolane.collections.core.payment.Payment;
import dev.girolane.collections.payin.payment.PaymentApi;
import dev.girolane.database.Steps;
import dev.girolane.model.id.PaymentId;
import dev.girolane.web.page.Urls;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.net.URI;
import java.util.Optional;

/** ARYZE has no id of its own for a payment: its {@code transactionId} is Girolane's. */
@Singleton
final class AryzePayments implements PaymentApi {
    static final String NAME = "aryze";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Uni<Optional<PaymentId>> resolve(String ownId) {
        return Steps.just(Optional.empty());
    }

    @Override
    public URI withReturnParameters(URI url, Payment payment) {
        return Urls.withParameter(url, "transactionId", payment.id().value());
    }
}
