package dev.girolane.portal.books;

import dev.girolane.portal.payment.OpenItem;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** How a transfer might be shared among a customer's open items. It only fills in the form. */
public record Shares(List<Share> rows, long remainder) {
    public record Share(OpenItem item, long amount) {}

    /** As the matching does: an item of just that amount, or else the oldest first. */
    static Shares propose(long amount, List<OpenItem> items) {
        List<OpenItem> oldestFirst =
                items.stream().sorted(OpenItem.OLDEST_FIRST).toList();
        Optional<OpenItem> exact = oldestFirst.stream()
                .filter(item -> item.outstanding() == amount)
                .findFirst();
        List<Share> rows = new ArrayList<>();
        long left = amount;
        for (OpenItem item : oldestFirst) {
            long share = exact.isEmpty() || exact.get().equals(item) ? Math.min(left, item.outstanding()) : 0;
            rows.add(new Share(item, share));
            left -= share;
        }
        return new Shares(rows, left);
    }
}
