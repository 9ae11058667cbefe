package dev.girolane.collections.books.ledger;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.core.journal.Journal;
import dev.girolane.collections.core.ledger.Posting;
import dev.girolane.database.Rows;
import dev.girolane.database.Sql;
import dev.girolane.database.Steps;
import dev.girolane.model.Mode;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.ledger.Purpose;
import io.smallrye.mutiny.Uni;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.Map;

/** Notes for whom the fees on an own account's payments are owed, so that a bill need not read the ledger. */
public final class FeeAccruals {
    private record Key(AccountId payer, Mode mode, Currency currency, String earner, Purpose purpose) {}

    private FeeAccruals() {}

    public static Uni<?> note(Sql sql, Journal journal) {
        Map<Key, Long> earned = new LinkedHashMap<>();
        for (Posting posting : journal.postings()) {
            if (posting.books().anyMatch(book -> book.account() == LedgerAccount.FEES_UNPAID)) {
                posting.entries().stream()
                        .filter(entry -> entry.account() == LedgerAccount.FEES_UNPAID)
                        .forEach(entry -> earned.merge(
                                new Key(
                                        requireNonNull(journal.payment(requireNonNull(
                                                        posting.about().payment()))
                                                .details()
                                                .accountOwner()),
                                        posting.about().mode(),
                                        posting.currency(),
                                        entry.owner(),
                                        entry.purpose()),
                                -entry.amount(),
                                Math::addExact));
            }
        }
        return earned.isEmpty()
                ? Steps.done()
                : sql.execute(Rows.of(earned.keySet())
                        .text("account_id", Key::payer)
                        .text("mode", Key::mode)
                        .text("currency", Key::currency)
                        .text("earner", Key::earner)
                        .text("purpose", Key::purpose)
                        .column("amount", "bigint", earned::get)
                        .column("accrued_at", "timestamptz", key -> journal.now())
                        .insertInto("fee_accrual"));
    }
}
