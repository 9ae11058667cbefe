package dev.girolane.collections.adjustment;

import dev.girolane.collections.core.ledger.JournalEntry;
import dev.girolane.collections.core.ledger.Posting;
import dev.girolane.collections.core.ledger.Posting.Book;
import dev.girolane.model.Mode;
import dev.girolane.model.TraceParent;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.ledger.FeeBillView;
import dev.girolane.model.ledger.JournalEntryView;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.ledger.Purpose;
import dev.girolane.money.Money;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A bill, and who earns what of it. */
record FeeBill(FeeBillView view, List<Share> shares) {
    /** It is stored in a document: fields may be added, and none may be renamed. A share that refunds have outweighed is negative. */
    record Share(String earner, Purpose purpose, long amount) {
        Book unpaid() {
            return new Book(LedgerAccount.FEES_UNPAID, earner);
        }

        Book paid() {
            return earner.equals(Book.FEES.owner()) ? Book.FEES : new Book(LedgerAccount.AVAILABLE, earner);
        }
    }

    Mode mode() {
        return view.sandbox() ? Mode.SANDBOX : Mode.LIVE;
    }

    /** The merchant's balance pays what it owes, and what was unpaid is earned. */
    Posting payment() {
        AccountId merchant = view.accountId();
        Posting posting = Posting.of(
                        "fee_bill_paid",
                        view.currency(),
                        new Posting.About(mode(), merchant, null, null, TraceParent.start()),
                        null)
                .move(
                        new Money(view.amount(), view.currency()),
                        Book.of(LedgerAccount.AVAILABLE, merchant),
                        Book.of(LedgerAccount.FEES_OWED, merchant),
                        Purpose.FEE);
        for (Share share : shares) {
            posting = posting.move(
                    new Money(share.amount(), view.currency()), share.unpaid(), share.paid(), share.purpose());
        }
        return posting;
    }

    /** The real money that changes hands. */
    JournalEntry handover() {
        Map<Book, Long> earned =
                shares.stream().collect(Collectors.toMap(Share::paid, Share::amount, Long::sum, LinkedHashMap::new));
        // A reseller that pays for its own account also earns on it.
        earned.merge(Book.of(LedgerAccount.AVAILABLE, view.accountId()), -view.amount(), Long::sum);
        Stream<JournalEntryView.Line> lines = earned.entrySet().stream()
                .filter(one -> one.getValue() != 0)
                .map(one -> new JournalEntryView.Line(
                        one.getKey().account(),
                        one.getKey().equals(Book.FEES)
                                ? null
                                : new AccountId(one.getKey().owner()),
                        null,
                        -one.getValue()));
        return new JournalEntry(view.currency(), lines.toList());
    }
}
