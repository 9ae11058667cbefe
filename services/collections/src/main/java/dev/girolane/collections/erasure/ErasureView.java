package dev.girolane.collections.erasure;

import dev.girolane.model.id.CustomerId;
import dev.girolane.model.id.PaymentId;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(name = "Erasure")
public record ErasureView(
        String id,

        @Schema(description = "The payments whose personal data is gone.")
        List<PaymentId> paymentIds,

        @Schema(description = "The customers who are erased.")
        List<CustomerId> customerIds,

        @Schema(description = "More payments match. Send the request again, with a new Idempotency-Key.")
        boolean hasMore,

        Instant createdAt) {}
