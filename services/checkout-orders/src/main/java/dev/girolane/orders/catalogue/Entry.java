package dev.girolane.orders.catalogue;

import dev.girolane.model.id.AccountId;
import dev.girolane.model.order.CatalogueId;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** A stored entry of the catalogue. */
public record Entry<T extends Fields>(Header header, String uuid, T fields) {
    @Schema(name = "CatalogueHeader")
    public record Header(
            CatalogueId id,

            @Schema(description = "Its id in the compatible APIs.")
            long number,

            AccountId accountId,
            boolean sandbox,
            Instant createdAt) {}

    public CatalogueId id() {
        return header.id();
    }

    public long number() {
        return header.number();
    }

    public boolean isActive() {
        return fields.active();
    }
}
