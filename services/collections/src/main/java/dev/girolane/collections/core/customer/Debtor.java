package dev.girolane.collections.core.customer;

import dev.girolane.model.id.CustomerId;
import java.util.List;

/**
 * A customer, as matching sees it.
 *
 * @param complete whether these are all its open items, and not just the oldest
 */
public record Debtor(CustomerId id, String nameKey, List<Item> openItems, boolean complete) {
    @Override
    public String toString() {
        return "Debtor[" + id + "]";
    }
}
