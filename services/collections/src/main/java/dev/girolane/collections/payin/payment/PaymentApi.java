package dev.girolane.collections.payin.payment;

import dev.girolane.collections.core.payment.Payment;
import dev.girolane.database.Steps;
import dev.girolane.model.id.PaymentId;
import dev.girolane.money.CreditorReference;
import io.smallrye.mutiny.Uni;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What a compatible API adds to the payments made through it. Nothing else knows such an API by name. */
public interface PaymentApi {
    /** Gives the API's name as it is stored in a payment's origin. */
    String name();

    /** The payment behind one of this API's own ids. */
    Uni<Optional<PaymentId>> resolve(String ownId);

    /** The merchant's success or failure URL, with the parameters that this API promises. */
    URI withReturnParameters(URI url, Payment payment);

    /** For each of a statement's texts, the RF references of the payments that it names by this API's own references. */
    default Uni<Map<String, List<CreditorReference>>> referencesIn(Set<String> texts) {
        return Steps.just(Map.of());
    }
}
