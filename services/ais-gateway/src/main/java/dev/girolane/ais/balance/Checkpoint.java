package dev.girolane.ais.balance;

import dev.girolane.model.id.StatementId;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * A balance that the books can be held against at the end of a day.
 *
 * @param later the sum of that day's entries which came after the balance was stated, and which it may therefore not cover
 */
record Checkpoint(
        Kind kind, LocalDate day, long amount, @Nullable StatementId statement, long later) {
    /** In rising order of trust, among those of one day. */
    enum Kind {
        /** A statement's opening balance, as the closing balance of an earlier day. */
        OPENING,
        /** From the bank's API. */
        BANK,
        CLOSING,
        /** Within a statement whose balances add up. */
        DAILY,
        TYPED
    }
}
