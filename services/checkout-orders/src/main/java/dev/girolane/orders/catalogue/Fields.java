package dev.girolane.orders.catalogue;

import dev.girolane.model.order.CatalogueId;
import dev.girolane.web.input.RequestBody;
import java.util.List;

/** What an entry's owner chooses: the request that makes it, and the document that is stored. Fields may be added; none may be renamed. */
public interface Fields extends RequestBody {
    String BARCODE = "[A-Za-z0-9][A-Za-z0-9._-]{0,47}";
    String NOT_A_BARCODE =
            "must be up to 48 letters, digits, dots, hyphens or underscores, and start with a letter or a digit";

    /** Another entry of the same owner that a field names. */
    record Link(String field, EntryType<?> kind, CatalogueId id) {}

    /** Entries are never deleted, because orders name them. One that is not active takes no new orders. */
    Boolean active();

    default List<Link> links() {
        return List.of();
    }

    /** Refuses fields that are valid alone and not together. */
    default void check() {}
}
