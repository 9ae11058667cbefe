package dev.girolane.collections.books.rules;

import dev.girolane.collections.ledger.Posting;
import dev.girolane.collections.ledger.Posting.Book;
import dev.girolane.collections.outbound.rules.Outbound;
import dev.girolane.collections.payment.rules.Payment;
import dev.girolane.collections.standing.StandingReference;
import dev.girolane.events.Mode;
import dev.girolane.events.TraceParent;
import dev.girolane.events.feed.BankEntry;
import dev.girolane.events.id.CollectionAccountId;
import dev.girolane.events.id.OutboundId;
import dev.girolane.events.id.PaymentId;
import dev.girolane.events.id.SeriesId;
import dev.girolane.events.ledger.LedgerAccount;
import dev.girolane.events.ledger.Purpose;
import dev.girolane.money.CreditorReference;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Decides what each entry of one account's statement is, and posts it. It never guesses: what it cannot tell goes to suspense. */
public final class Matcher {
    private final Journal journal;
    private final Map<String, List<CreditorReference>> aliases;
    private final Mode mode;
    private final CollectionAccountId account;
    private final Map<CreditorReference, PaymentId> payments = new HashMap<>();
    private final Map<CreditorReference, OutboundId> outbounds = new HashMap<>();
    private final Map<CreditorReference, StandingReference> standing = new HashMap<>();

    /**
     * @param journal with everything locked that the entries name
     * @param aliases for each text, the payments that it names by a compatible API's own references
     */
    public Matcher(
            Journal journal,
            Mode mode,
            CollectionAccountId account,
            List<StandingReference> named,
            Map<String, List<CreditorReference>> aliases) {
        this.aliases = aliases;
        this.journal = journal;
        this.mode = mode;
        this.account = account;
        journal.payments().stream()
                .filter(payment -> payment.terms().collectionAccount().equals(account))
                .forEach(payment -> payments.put(payment.terms().transferReference(), payment.id()));
        journal.outbounds().forEach(outbound -> outbounds.put(outbound.order().reference(), outbound.id()));
        named.forEach(one -> standing.put(one.reference(), one));
    }

    /** The references that an entry names, the surest source first. */
    public static List<Set<CreditorReference>> clues(BankEntry entry, Map<String, List<CreditorReference>> aliases) {
        return texts(entry)
                .map(text -> Stream.concat(
                                CreditorReference.findIn(text).stream(), aliases.getOrDefault(text, List.of()).stream())
                        .collect(Collectors.toSet()))
                .toList();
    }

    /** Where an entry can have a reference. */
    public static Stream<String> texts(BankEntry entry) {
        return Stream.of(entry.endToEndId(), entry.structuredReference(), entry.text())
                .filter(Objects::nonNull);
    }

    /** The payment that a series' next transfer pays. */
    public static Optional<PaymentId> oldestOpen(Journal journal, SeriesId series) {
        return journal.payments().stream()
                .filter(payment -> series.equals(payment.terms().series()) && payment.isOpenInSeries())
                .map(Payment::id)
                .min(Comparator.comparing(PaymentId::value));
    }

    /**
     * Answers the payment that the entry belongs to, if there is one.
     *
     * @param side the bank account, or suspense for an entry that was there and is now better described
     */
    public Optional<PaymentId> post(BankEntry entry, long sequence, LedgerAccount side) {
        Book bank = Book.of(side, account);
        if (entry.amount().isZero()) {
            return Optional.empty();
        }
        if (entry.kind() == BankEntry.Kind.CHARGE_OR_INTEREST) {
            journal.post(posting("bank_charge_or_interest", entry)
                    .move(entry.amount(), bank, Book.of(LedgerAccount.OPERATOR_FUNDS, account), Purpose.ADJUSTMENT));
            return Optional.empty();
        }
        List<Set<CreditorReference>> clues = clues(entry, aliases);
        boolean ours = clues.stream()
                .flatMap(Set::stream)
                .anyMatch(reference -> reference.isFor(CreditorReference.Use.OUTGOING));
        if (ours) {
            Optional<Outbound> outbound = only(clues, outbounds::containsKey)
                    .map(outbounds::get)
                    .map(journal::outbound)
                    .filter(one -> Outgoing.explains(one, entry));
            outbound.ifPresentOrElse(
                    one -> Outgoing.book(journal, one.id(), entry, bank),
                    () -> suspend(
                            new Unmatched(
                                    mode,
                                    account,
                                    sequence,
                                    entry,
                                    null,
                                    !entry.amount().isPositive()),
                            bank));
            return outbound.map(one -> one.order().payment());
        }
        CreditorReference reference = only(clues, one -> payments.containsKey(one) || standing.containsKey(one))
                .orElse(null);
        StandingReference lasting = entry.amount().isPositive() ? standing.get(reference) : null;
        SeriesId series = lasting == null ? null : lasting.series();
        if (lasting != null && series == null) {
            journal.post(Posting.of(
                            "top_up",
                            lasting.currency(),
                            new Posting.About(mode, lasting.account(), null, null, TraceParent.start()),
                            entry.bookingDate())
                    .move(entry.amount(), bank, Book.of(LedgerAccount.AVAILABLE, lasting.account()), Purpose.TOP_UP));
            return Optional.empty();
        }
        Optional<PaymentId> payment = (series == null
                        ? Optional.ofNullable(payments.get(reference))
                        : oldestOpen(journal, series))
                .filter(id -> entry.amount().isPositive() || Receipts.isReversal(journal.payment(id), entry));
        payment.ifPresentOrElse(
                id -> pay(id, entry, bank),
                () -> suspend(new Unmatched(mode, account, sequence, entry, series, false), bank));
        return payment;
    }

    private void pay(PaymentId id, BankEntry entry, Book bank) {
        if (entry.amount().isPositive()) {
            Receipts.credit(journal, id, entry, bank);
        } else {
            Receipts.reverse(journal, id, entry.amount().negated(), entry.bookingDate(), bank);
        }
    }

    /** The first source that names something known decides, and only if it names just one. */
    private static Optional<CreditorReference> only(
            List<Set<CreditorReference>> clues, Predicate<CreditorReference> known) {
        return clues.stream()
                .map(named -> named.stream().filter(known).toList())
                .filter(named -> !named.isEmpty())
                .findFirst()
                .filter(named -> named.size() == 1)
                .map(named -> named.get(0));
    }

    private void suspend(Unmatched unmatched, Book bank) {
        journal.suspend(unmatched);
        journal.post(posting("entry_unmatched", unmatched.entry())
                .move(unmatched.entry().amount(), bank, Book.of(LedgerAccount.SUSPENSE, account), Purpose.ADJUSTMENT));
    }

    private Posting posting(String kind, BankEntry entry) {
        return Posting.of(kind, entry.amount().currency(), Posting.About.platform(mode), entry.bookingDate());
    }
}
