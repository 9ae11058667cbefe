package dev.girolane.events.feed;

import dev.girolane.money.Money;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** One booked line of a statement: a credit when the amount is positive. The other party is the payer of a credit. */
public record BankEntry(
        LocalDate bookingDate,
        Money amount,
        @Nullable String endToEndId,
        @Nullable String structuredReference,
        String text,
        @Nullable String counterpartyName,
        @Nullable String counterpartyIban) {
    @Override
    public String toString() {
        return "BankEntry[" + bookingDate + ", " + amount + "]";
    }
}
