package dev.girolane.orders.payment;

import dev.girolane.model.id.PaymentId;
import dev.girolane.runtime.Platform;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Where a payment's hosted checkout is. */
@Singleton
public final class Checkouts {
    private final String publicUrl;

    Checkouts(Platform platform) {
        this.publicUrl = platform.publicUrl();
    }

    public @Nullable String urlOf(@Nullable PaymentId payment) {
        return payment == null ? null : publicUrl + "/checkout/" + payment;
    }
}
