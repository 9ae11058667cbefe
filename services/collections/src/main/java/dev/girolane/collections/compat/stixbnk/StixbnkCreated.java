package dev.girolane.collections.compat.stixbnk;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The merchant's number and name are only in a reseller's answer. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record StixbnkCreated(
        boolean success,
        String paymentRequestId,
        String checkoutUrl,
        Instant checkoutExpiresAt,
        @Nullable Long merchantId,
        @Nullable String merchantBusinessName,
        String fundsDestination,
        @Nullable Boolean sandbox) {}
