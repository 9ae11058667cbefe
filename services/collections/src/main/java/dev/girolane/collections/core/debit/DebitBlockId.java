package dev.girolane.collections.core.debit;

import dev.girolane.model.id.Id;
import dev.girolane.model.id.Ids;
import java.time.Instant;

/** Names the debits of one file that share a day and a sequence type. A bank books each such block as one sum. */
public record DebitBlockId(String value) implements Id {
    public static DebitBlockId next(Instant now) {
        return new DebitBlockId(Ids.next("dbk", now));
    }

    @Override
    public String toString() {
        return value;
    }
}
