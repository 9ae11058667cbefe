package dev.girolane.collections.payin.checkout;

import dev.girolane.collections.core.payment.Payment;
import dev.girolane.runtime.language.Words;
import io.smallrye.mutiny.Uni;
import java.util.Optional;

/** The mandate that a first payment's checkout asks for. */
public interface MandateOffers {
    /** None if the payment sets up no mandate, or that is no longer pending. */
    Uni<Optional<MandateText>> offer(Payment payment, Words words);

    /** Records that this visitor agreed to the text, just before going to a bank. */
    Uni<Void> agree(Payment payment, MandateText text, Words words, Visitor.Trace visitor);
}
