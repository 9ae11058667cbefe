package dev.girolane.orders.catalogue;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.model.order.CatalogueId;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

@Schema(name = "NewScanner")
public record Scanner(
        @NotBlank @Size(max = 200) String name,

        @Schema(description = "The API key that is its device token.")
        @Nullable
        @Pattern(regexp = "key_[0-9a-z]{31}", message = "must be the id of an API key (key_…), and not its secret")
        String apiKeyId,

        @Schema(description = "0 by default.") @Percent BigDecimal discountPercent,

        @Schema(description = "scan by default. A manual one is given barcodes.")
        ResponseType responseType,

        @Schema(description = "Scanners of one channel share customer identifiers.") @Size(min = 1, max = 100)
        String channel,

        @Schema(description = "Where it redeems codes, unless it says otherwise.") @Nullable
        CatalogueId locationId,

        @Size(max = 100) List<@NotNull @Valid Reference> references,
        Boolean active)
        implements Fields {
    @Schema(name = "ScannerResponseType")
    public enum ResponseType {
        SCAN,
        MANUAL
    }

    /** What the barcode holds in one promotion, for a product with no cash register column. */
    @Schema(name = "ScannerReference")
    public record Reference(
            @NotNull CatalogueId promotionId,

            @NotNull @Pattern(regexp = BARCODE, message = NOT_A_BARCODE)
            String reference) {}

    public Scanner {
        discountPercent = requireNonNullElse(discountPercent, BigDecimal.ZERO);
        responseType = requireNonNullElse(responseType, ResponseType.SCAN);
        channel = requireNonNullElse(channel, "default");
        references = requireNonNullElse(references, List.of());
        active = requireNonNullElse(active, true);
    }

    public Optional<String> referenceIn(CatalogueId promotion) {
        return references.stream()
                .filter(own -> own.promotionId().equals(promotion))
                .map(Reference::reference)
                .findFirst();
    }

    @Override
    public List<Link> links() {
        return Stream.concat(
                        Stream.ofNullable(locationId).map(id -> new Link("location_id", EntryType.LOCATION, id)),
                        IntStream.range(0, references.size())
                                .mapToObj(i -> new Link(
                                        "references[" + i + "].promotion_id",
                                        EntryType.PROMOTION,
                                        references.get(i).promotionId())))
                .toList();
    }
}
