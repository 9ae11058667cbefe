package dev.girolane.sandboxbank.ebics;

import dev.girolane.ebics.OrderKind;
import dev.girolane.ebics.Signing;
import dev.girolane.ebics.Version;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A download or an upload that has begun. */
record OpenTransaction(
        String id,
        String userId,
        Version version,
        String orderId,
        int segments,
        @Nullable Delivery delivery,
        @Nullable Upload upload) {
    /**
     * What a positive receipt marks as delivered.
     *
     * @param entries the number of the last entry, by IBAN
     */
    record Delivery(Set<OrderKind> kinds, Map<String, Long> entries, List<Long> notices) {
        static final Delivery NOTHING = new Delivery(Set.of(), Map.of(), List.of());
    }

    /**
     * @param kind absent for a change of keys
     * @param announcedHash of the file, in Base64, which only EBICS 3.0 sends ahead
     */
    record Upload(
            @Nullable OrderKind kind,
            Signing signing,
            String wrappedKey,
            String signature,
            @Nullable String announcedHash) {}
}
