package dev.girolane.collections.books.payment;

import dev.girolane.database.Sql;
import dev.girolane.database.Statement;
import dev.girolane.database.Steps;
import dev.girolane.money.CreditorReference;
import io.smallrye.mutiny.Uni;
import java.util.Currency;
import java.util.concurrent.ThreadLocalRandom;

/** Makes the references that payers quote. */
public final class NewReferences {
    private static final String TAKEN =
            "SELECT 1 FROM payment WHERE transfer_reference = ? UNION ALL SELECT 1 FROM standing_reference WHERE reference = ?"
                    + " UNION ALL SELECT 1 FROM customer_reference WHERE reference = ?";

    private NewReferences() {}

    /** Only one that is a number can be taken already, so no other costs a query. */
    public static Uni<CreditorReference> next(Sql sql, CreditorReference.Use use, Currency currency) {
        CreditorReference fresh = CreditorReference.random(ThreadLocalRandom.current(), use, currency);
        return fresh.number().isEmpty()
                ? Steps.just(fresh)
                : sql.first(Statement.of(TAKEN, fresh, fresh, fresh), row -> true)
                        .chain(taken -> taken.isEmpty() ? Steps.just(fresh) : next(sql, use, currency));
    }
}
