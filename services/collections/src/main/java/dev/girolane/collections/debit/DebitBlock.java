package dev.girolane.collections.debit;

import dev.girolane.collections.core.debit.DebitBlockId;
import java.time.LocalDate;

/** The debits of a file that share a day and a sequence type. */
record DebitBlock(DebitBlockId id, LocalDate day, SequenceType type, int count, long amount) {
    DebitBlock plus(long debit) {
        return new DebitBlock(id, day, type, count + 1, Math.addExact(amount, debit));
    }
}
