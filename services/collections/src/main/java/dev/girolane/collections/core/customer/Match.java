package dev.girolane.collections.core.customer;

import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.PaymentId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a credit is for.
 *
 * @param customer whose credit the rest becomes; with none, the rest stays in suspense
 */
public record Match(MatchedBy reason, @Nullable CustomerId customer, List<Part> parts) {
    public record Part(PaymentId payment, long amount) {}
}
