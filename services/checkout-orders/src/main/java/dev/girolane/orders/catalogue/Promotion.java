package dev.girolane.orders.catalogue;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.order.CatalogueId;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.util.List;
import java.util.stream.IntStream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

@Schema(name = "NewPromotion")
public record Promotion(
        @NotBlank @Size(max = 200) String name,

        @Schema(description = "With none, it is for every product.") @Size(max = 100)
        List<@NotNull CatalogueId> productIds,

        Boolean active)
        implements Fields {
    public Promotion {
        productIds = requireNonNullElse(productIds, List.of());
        active = requireNonNullElse(active, true);
    }

    public boolean covers(CatalogueId product) {
        return productIds.isEmpty() || productIds.contains(product);
    }

    @Override
    public List<Link> links() {
        return IntStream.range(0, productIds.size())
                .mapToObj(i -> new Link("product_ids[" + i + "]", EntryType.PRODUCT, productIds.get(i)))
                .toList();
    }
}
