package dev.girolane.collections.core.journal;

import dev.girolane.collections.core.customer.Receivables;
import dev.girolane.collections.core.ledger.Posting.Book;
import dev.girolane.collections.core.payment.StandingReference;
import dev.girolane.model.Mode;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.ledger.Purpose;
import dev.girolane.money.CreditorReference;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Decides what each entry of one account's statement is, and posts it. It never guesses: what it cannot tell goes to suspense. */
public final class Matcher {
    private final Sheet sheet;
    private final CreditMatcher credits;
    private final DebitMatcher debits;
    private final DirectDebitMatcher directDebits;

    /**
     * @param journal with everything locked that the entries name, all of each batch that an unexplained debit names, the credits
     *     that its debits may take back, the debits that may have taken its credits back, and the withdrawn credits
     *     that may be coming again
     * @param aliases for each text, the payments that it names by a compatible API's own references
     */
    public Matcher(
            Journal journal,
            Mode mode,
            CollectionAccountId account,
            List<StandingReference> named,
            Map<String, List<CreditorReference>> aliases,
            Receivables receivables) {
        this.sheet = new Sheet(journal, mode, account, named, aliases, receivables);
        this.directDebits = new DirectDebitMatcher(sheet);
        this.credits = new CreditMatcher(sheet, directDebits);
        this.debits = new DebitMatcher(sheet);
    }

    /** Every reference that an entry has. */
    public static Set<CreditorReference> references(BankEntry entry, Map<String, List<CreditorReference>> aliases) {
        return Line.cluesIn(entry, aliases).stream().flatMap(Set::stream).collect(Collectors.toSet());
    }

    /** Where an entry can have a reference. */
    public static Stream<String> texts(BankEntry entry) {
        return Stream.of(entry.endToEndId(), entry.structuredReference(), entry.text())
                .filter(Objects::nonNull);
    }

    /**
     * Answers the payment that the entry belongs to, or the first of several.
     *
     * @param side the bank account or, for an entry that is now better described, where its money was
     */
    public Optional<PaymentId> post(BankEntry entry, long sequence, LedgerAccount side) {
        Line line = Line.of(entry, sequence, Book.of(side, sheet.account), sheet.aliases);
        if (entry.amount().isZero()) {
            return Optional.empty();
        }
        Optional<PaymentId> returned = entry.amount().isNegative() ? directDebits.postReturn(line) : Optional.empty();
        if (returned.isPresent()) {
            return returned;
        }
        if (entry.kind() == BankEntry.Kind.CHARGE_OR_INTEREST) {
            sheet.journal.post(sheet.posting("bank_charge_or_interest", entry)
                    .move(
                            entry.amount(),
                            line.bank(),
                            Book.of(LedgerAccount.OPERATOR_FUNDS, sheet.account),
                            Purpose.ADJUSTMENT));
            return Optional.empty();
        }
        return entry.amount().isPositive() ? credits.post(line) : debits.post(line);
    }
}
