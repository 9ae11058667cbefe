package dev.girolane.collections.bank.account;

import dev.girolane.model.id.CollectionAccountId;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/**
 * The books of one collection account, and how they stand against its bank. Sums are debits less credits.
 *
 * @param comparison with the bank's latest balance that the books have reached
 */
@Builder(style = BuilderStyle.STAGED)
public record Standing(
        CollectionAccountId id,
        long bank,
        long suspense,
        long inFlight,
        Unproved unproved,
        @Nullable Comparison comparison,
        @Nullable SendingStop stop) {}
