package dev.girolane.collections.core.journal;

import dev.girolane.collections.core.credit.Allocation;
import dev.girolane.collections.core.credit.Allocations;
import dev.girolane.collections.core.credit.Credit;
import dev.girolane.collections.core.credit.CreditId;
import dev.girolane.collections.core.credit.Use;
import dev.girolane.collections.core.ledger.Posting;
import dev.girolane.collections.core.ledger.Posting.Book;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.model.Mode;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.Id;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.ledger.Purpose;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Money;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Takes entries that the bank never booked out of one account's books, as if they had not come. It refuses nothing: money that has
 * left on the strength of such an entry is a loss, as after a bank's reversal, until the entry is imported again.
 */
public final class Withdrawals {
    static final String KIND = "entry_withdrawn";

    private final Journal journal;
    private final Mode mode;
    private final CollectionAccountId account;
    private final Book bank;
    private final Map<Long, List<Credit>> credits;
    private final Map<Id, List<UnmatchedId>> debitsByTarget = new HashMap<>();
    private final Map<Long, List<UnmatchedId>> debitsBySequence = new HashMap<>();
    private final Map<CreditorReference, OutboundId> outbounds = new HashMap<>();

    /**
     * @param journal with the entries' credits and debits in suspense, the debits that took those credits back, whatever any of
     *     them went to, and the refunds and payouts that the entries name
     */
    public Withdrawals(Journal journal, Mode mode, CollectionAccountId account) {
        this.journal = journal;
        this.mode = mode;
        this.account = account;
        this.bank = Book.of(LedgerAccount.BANK, account);
        this.credits = journal.allocations().credits().stream()
                .filter(credit -> credit.account().equals(account))
                .collect(Collectors.groupingBy(Credit::sequence));
        journal.entries().stream()
                .filter(entry -> entry.account().equals(account)
                        && entry.entry().amount().isNegative())
                .filter(entry -> entry.status() == Unmatched.Status.OPEN || entry.status() == Unmatched.Status.ASSIGNED)
                .forEach(this::note);
        journal.outbounds().stream()
                .filter(outbound -> outbound.terms().collectionAccount().equals(account))
                .forEach(outbound -> outbounds.put(outbound.terms().reference(), outbound.id()));
    }

    /** The bank account moves by just the entry's amount. What no credit, debit or refund explains was a charge, and is the operator's. */
    public void withdraw(long sequence, BankEntry entry) {
        Money rest = entry.amount();
        List<BankEntry> unexplained = new ArrayList<>(entry.split());
        for (UnmatchedId id : debitsBySequence.getOrDefault(sequence, List.of())) {
            BankEntry debit = journal.entry(id).entry();
            withdrawDebit(id);
            rest = rest.minus(debit.amount());
            remove(unexplained, debit);
        }
        for (Credit credit : credits.getOrDefault(sequence, List.of())) {
            rest = rest.minus(withdrawCredit(credit));
            removeOne(unexplained, credit.amount());
        }
        for (BankEntry part : unexplained) {
            Outbound completed = rest.isZero() ? null : completedBy(part).orElse(null);
            if (completed != null) {
                OutboundEntries.unbookDebit(journal, completed.id(), part, bank);
                rest = rest.minus(part.amount());
            } else if (!rest.isZero()) {
                rest = rest.minus(unplacedCredit(part).map(this::withdrawCredit).orElse(Money.zero(rest.currency())));
            }
        }
        journal.post(
                posting(entry).move(rest, Book.of(LedgerAccount.OPERATOR_FUNDS, account), bank, Purpose.ADJUSTMENT));
    }

    /** Takes out some of the very many credits that one entry has become. */
    public void withdrawCredits(Collection<CreditId> ids) {
        ids.forEach(id -> withdrawCredit(journal.allocations().credit(id)));
    }

    private void note(Unmatched debit) {
        debitsBySequence
                .computeIfAbsent(Objects.requireNonNullElse(debit.sequence(), 0L), none -> new ArrayList<>())
                .add(debit.id());
        Assignment assignment = debit.assignment();
        Id target = assignment == null
                ? null
                : assignment.creditId() != null ? assignment.creditId() : assignment.paymentId();
        if (target != null) {
            debitsByTarget.computeIfAbsent(target, none -> new ArrayList<>()).add(debit.id());
        }
    }

    private void withdrawDebit(UnmatchedId id) {
        reopen(id);
        Unmatched debit = journal.entry(id);
        journal.post(posting(debit.entry()).move(debit.open(), debit.book(), bank, Purpose.ADJUSTMENT));
        journal.put(debit.closed(Unmatched.Status.WITHDRAWN, null));
    }

    private void reopen(UnmatchedId id) {
        Unmatched debit = journal.entry(id);
        if (debit.status() == Unmatched.Status.ASSIGNED) {
            Money unrestored = DebitAssignments.undo(journal, debit);
            journal.post(posting(debit.entry())
                    .move(
                            unrestored,
                            debit.book(),
                            Book.of(LedgerAccount.OPERATOR_FUNDS, account),
                            Purpose.ADJUSTMENT));
        }
    }

    /** A debit that had taken the credit back waits in suspense again. Answers how much has left the bank account. */
    private Money withdrawCredit(Credit credit) {
        Allocations allocations = journal.allocations();
        for (Unmatched debit : debitsThatMayHaveTaken(credit)) {
            boolean isItsOwn = Objects.requireNonNull(debit.assignment()).creditId() != null;
            if (isItsOwn || !allocations.unreversed(credit).equals(credit.amount())) {
                reopen(debit.id());
            }
        }
        Money taken = allocations.unreversed(credit);
        Reversals.undo(journal, List.of(credit), place -> true, taken, Undoing.ofImport(credit));
        journal.entryOf(credit).ifPresent(entry -> journal.put(entry.closed(Unmatched.Status.WITHDRAWN, null)));
        if (allocations.of(credit).stream()
                .map(Allocation::place)
                .anyMatch(place -> place.payment() != null || place.outbound() != null)) {
            allocations.awaitAgain(credit);
        }
        return taken;
    }

    /** Those assigned to the credit itself, and then those assigned to a payment from which it was taken. */
    private List<Unmatched> debitsThatMayHaveTaken(Credit credit) {
        Stream<Id> payments = journal.allocations().of(credit).stream()
                .filter(part -> part.use() == Use.REVERSED)
                .flatMap(part -> Stream.ofNullable(part.place().payment()));
        return Stream.concat(Stream.of(credit.id()), payments.distinct())
                .flatMap(target -> debitsByTarget.getOrDefault(target, List.of()).stream())
                .map(journal::entry)
                .filter(debit -> debit.assignment() != null)
                .toList();
    }

    private Optional<Outbound> completedBy(BankEntry part) {
        return Matcher.references(part, Map.of()).stream()
                .map(outbounds::get)
                .filter(Objects::nonNull)
                .map(journal::outbound)
                .filter(sent -> part.kind() == BankEntry.Kind.TRANSFER
                        && sent.state().debited()
                        && sent.terms().amount().equals(part.amount().negated()))
                .min(Comparator.comparing(
                        sent -> !sent.terms().reference().value().equals(part.endToEndId())));
    }

    /** An erasure may have changed the text of either. */
    private static void remove(List<BankEntry> parts, BankEntry debit) {
        if (!parts.remove(debit)) {
            removeOne(parts, debit.amount());
        }
    }

    private static void removeOne(List<BankEntry> parts, Money amount) {
        parts.stream().filter(part -> part.amount().equals(amount)).findFirst().ifPresent(parts::remove);
    }

    /** The first release did not record which entry a top-up or a return was, so such a credit is known by its reference. */
    private Optional<Credit> unplacedCredit(BankEntry part) {
        return credits.getOrDefault(Credit.UNPLACED, List.of()).stream()
                .filter(credit -> credit.bookingDate().equals(part.bookingDate())
                        && journal.allocations().unreversed(credit).equals(part.amount())
                        && journal.holdsAllOf(credit)
                        && Matcher.references(part, Map.of()).stream().anyMatch(credit.marks()::has))
                .findFirst();
    }

    private Posting posting(BankEntry entry) {
        return Posting.of(KIND, entry.amount().currency(), Posting.About.platform(mode), entry.bookingDate());
    }
}
