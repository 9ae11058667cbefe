package dev.girolane.model.order;

import dev.girolane.model.id.Id;
import org.eclipse.microprofile.openapi.annotations.enums.SchemaType;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** Of a product, a shop or any other entry of the catalogue. The prefix tells which. */
@Schema(type = SchemaType.STRING, implementation = String.class)
public record CatalogueId(String value) implements Id {
    @Override
    public String toString() {
        return value;
    }
}
