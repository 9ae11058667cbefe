package dev.girolane.model.order;

import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.PaymentId;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** A paid promotion code. Events carry it without the code itself, which is worth money to whoever reads it. */
@Schema(name = "PromotionCode")
@Builder(style = BuilderStyle.STAGED, toBuilder = "from")
public record PromotionCodeView(
        OrderId id,
        AccountId accountId,
        @Nullable String code,
        Status status,
        long version,
        boolean sandbox,
        CatalogueId promotionId,
        CatalogueId productId,
        CatalogueId scannerId,
        CatalogueId locationId,
        Bill bill,

        @Schema(description = "A code with nothing to pay has none.") @Nullable
        PaymentId paymentId,

        Instant createdAt,
        Instant expiresAt,
        @Nullable Instant activatedAt,
        @Nullable Instant redeemedAt,
        @Nullable CatalogueId redemptionLocationId) {
    /** Past {@code expires_at} an active code keeps its status, and is no longer accepted. */
    @Schema(name = "PromotionCodeStatus")
    public enum Status {
        UNPAID,
        ACTIVE,
        REDEEMED
    }

    public PromotionCodeView withoutCode() {
        return PromotionCodeViewBuilder.from(this).code(null).build();
    }
}
