package dev.girolane.collections.core.ledger;

import dev.girolane.model.Mode;
import dev.girolane.model.TraceParent;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.Id;
import dev.girolane.model.id.LedgerTransactionId;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.ledger.LedgerTransactionView;
import dev.girolane.model.ledger.LedgerTransactionView.Entry;
import dev.girolane.model.ledger.Purpose;
import dev.girolane.money.Money;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A ledger transaction that is yet to be stored. It is built from movements, so it cannot fail to balance. */
public final class Posting {
    private final String kind;
    private final Currency currency;
    private final About about;
    private final @Nullable LocalDate bookingDate;
    private final Map<Line, Long> sums;

    /** One account of one owner. */
    public record Book(LedgerAccount account, String owner) {
        public static final Book FEES = new Book(LedgerAccount.FEES, "platform");

        public static Book of(LedgerAccount account, Id owner) {
            return new Book(account, owner.value());
        }
    }

    /** Whose business a posting is, and what it belongs to. */
    public record About(
            Mode mode,
            @Nullable AccountId account,
            @Nullable PaymentId payment,
            @Nullable OutboundId outbound,
            String traceparent) {
        public static About platform(Mode mode) {
            return new About(mode, null, null, null, TraceParent.start());
        }
    }

    private record Line(Book book, Purpose purpose) {}

    private Posting(
            String kind, Currency currency, About about, @Nullable LocalDate bookingDate, Map<Line, Long> sums) {
        this.kind = kind;
        this.currency = currency;
        this.about = about;
        this.bookingDate = bookingDate;
        this.sums = sums;
    }

    /** @param bookingDate the bank's date, which anything that touches a bank account must have */
    public static Posting of(String kind, Currency currency, About about, @Nullable LocalDate bookingDate) {
        return new Posting(kind, currency, about, bookingDate, Map.of());
    }

    /** Debits one book and credits another. A negative amount goes the other way. */
    public Posting move(Money amount, Book debit, Book credit, Purpose purpose) {
        if (!amount.currency().equals(currency)) {
            throw new IllegalArgumentException("a posting in " + currency + " cannot move " + amount);
        }
        if (bookingDate == null && (debit.account() == LedgerAccount.BANK || credit.account() == LedgerAccount.BANK)) {
            throw new IllegalArgumentException("only what the bank has booked can be posted to a bank account");
        }
        if (amount.isZero()) {
            return this;
        }
        Map<Line, Long> next = new LinkedHashMap<>(sums);
        next.merge(new Line(debit, purpose), amount.minorUnits(), Math::addExact);
        next.merge(new Line(credit, purpose), amount.negated().minorUnits(), Math::addExact);
        return new Posting(kind, currency, about, bookingDate, next);
    }

    /** The same movements, between other books. */
    public Posting rebooked(BiFunction<Book, Purpose, Book> other) {
        Map<Line, Long> next = new LinkedHashMap<>();
        sums.forEach((line, sum) ->
                next.merge(new Line(other.apply(line.book(), line.purpose()), line.purpose()), sum, Math::addExact));
        return new Posting(kind, currency, about, bookingDate, next);
    }

    public Stream<Book> books() {
        return sums.keySet().stream().map(Line::book);
    }

    public Currency currency() {
        return currency;
    }

    public List<Entry> entries() {
        return sums.entrySet().stream()
                .filter(sum -> sum.getValue() != 0)
                .map(sum -> new Entry(
                        sum.getKey().book().account(),
                        sum.getKey().book().owner(),
                        sum.getValue(),
                        sum.getKey().purpose()))
                .toList();
    }

    public About about() {
        return about;
    }

    public LedgerTransactionView at(Instant now) {
        return new LedgerTransactionView(
                LedgerTransactionId.next(now),
                1,
                kind,
                currency,
                about.payment(),
                about.outbound(),
                bookingDate,
                now,
                entries());
    }
}
