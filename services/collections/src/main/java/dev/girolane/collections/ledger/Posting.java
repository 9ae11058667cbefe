package dev.girolane.collections.ledger;

import dev.girolane.events.id.Id;
import dev.girolane.events.id.LedgerTransactionId;
import dev.girolane.events.id.PaymentId;
import dev.girolane.events.ledger.LedgerAccount;
import dev.girolane.events.ledger.LedgerTransactionView;
import dev.girolane.events.ledger.LedgerTransactionView.Entry;
import dev.girolane.money.Money;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A ledger transaction that is yet to be stored. It is built from movements, so it cannot fail to balance. */
public final class Posting {
    private final String kind;
    private final Currency currency;
    private final @Nullable PaymentId payment;
    private final @Nullable LocalDate bookingDate;
    private final Map<Book, Long> sums;

    /** One account of one owner. */
    public record Book(LedgerAccount account, String owner) {
        public static Book of(LedgerAccount account, Id owner) {
            return new Book(account, owner.value());
        }
    }

    private Posting(
            String kind,
            Currency currency,
            @Nullable PaymentId payment,
            @Nullable LocalDate bookingDate,
            Map<Book, Long> sums) {
        this.kind = kind;
        this.currency = currency;
        this.payment = payment;
        this.bookingDate = bookingDate;
        this.sums = sums;
    }

    /** @param bookingDate the bank's date, which anything that touches a bank account must have */
    public static Posting of(
            String kind, Currency currency, @Nullable PaymentId payment, @Nullable LocalDate bookingDate) {
        return new Posting(kind, currency, payment, bookingDate, Map.of());
    }

    /** Debits one book and credits another. A negative amount goes the other way. */
    public Posting move(Money amount, Book debit, Book credit) {
        if (!amount.currency().equals(currency)) {
            throw new IllegalArgumentException("a posting in " + currency + " cannot move " + amount);
        }
        if (bookingDate == null && (debit.account() == LedgerAccount.BANK || credit.account() == LedgerAccount.BANK)) {
            throw new IllegalArgumentException("only what the bank has booked can be posted to a bank account");
        }
        Map<Book, Long> next = new LinkedHashMap<>(sums);
        next.merge(debit, amount.minorUnits(), Math::addExact);
        next.merge(credit, amount.negated().minorUnits(), Math::addExact);
        return new Posting(kind, currency, payment, bookingDate, next);
    }

    public List<Entry> entries() {
        return sums.entrySet().stream()
                .filter(sum -> sum.getValue() != 0)
                .map(sum -> new Entry(sum.getKey().account(), sum.getKey().owner(), sum.getValue()))
                .toList();
    }

    LedgerTransactionView at(Instant now) {
        return new LedgerTransactionView(
                LedgerTransactionId.next(now), 1, kind, currency, payment, bookingDate, now, entries());
    }
}
