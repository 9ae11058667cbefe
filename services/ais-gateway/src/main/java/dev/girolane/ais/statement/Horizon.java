package dev.girolane.ais.statement;

import dev.girolane.ais.format.StatementHandler.Balance;
import dev.girolane.tables.UnreadableFile;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;

/** How far ahead a statement may be dated. The latest balance is the one that counts, so one from the future would hide all true ones. */
record Horizon(LocalDate today) {
    /** Banks book ahead to the next business day, which holidays can put off by more than a week. */
    private static final int MOST_DAYS_FOR_AN_ENTRY = 14;

    /** Some banks date a balance at the end of the period that was asked for, such as the current month. */
    private static final int MOST_DAYS_FOR_A_BALANCE = 31;

    static Horizon at(Instant now) {
        return new Horizon(LocalDate.ofInstant(now, ZoneOffset.UTC));
    }

    boolean allows(LocalDate bookingDate) {
        return !bookingDate.isAfter(today.plusDays(MOST_DAYS_FOR_AN_ENTRY));
    }

    void check(LocalDate bookingDate) {
        if (!allows(bookingDate)) {
            throw refusal("An entry", bookingDate);
        }
    }

    /** Returns the balance, dated today at the latest. */
    Balance limit(Balance closing) {
        if (closing.day().isAfter(today.plusDays(MOST_DAYS_FOR_A_BALANCE))) {
            throw refusal("A closing balance", closing.day());
        }
        return closing.day().isAfter(today) ? new Balance(closing.amount(), today) : closing;
    }

    private UnreadableFile refusal(String what, LocalDate day) {
        return new UnreadableFile(what + " is dated " + day + ", which is in the future: today is " + today
                + ". Export only what is booked, or set date_order= if the day and the month were swapped.");
    }
}
