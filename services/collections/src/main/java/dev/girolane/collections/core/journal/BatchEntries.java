package dev.girolane.collections.core.journal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.core.credit.Allocation;
import dev.girolane.collections.core.ledger.Posting;
import dev.girolane.collections.core.ledger.Posting.Book;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.BatchId;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.ledger.Purpose;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Money;
import dev.girolane.web.problem.Problem;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The entries of a batch that the bank books as a whole: one debit for all its items, and perhaps that debit's reversal. The journal must
 * hold every item of the batch.
 */
public final class BatchEntries {
    private BatchEntries() {}

    public static Set<BatchId> namedIn(BankEntry entry) {
        return Matcher.texts(entry)
                .flatMap(text -> BatchId.findIn(text).stream())
                .collect(Collectors.toSet());
    }

    /**
     * The batch whose debit this is beyond doubt. A bank that books singly may put the batch's id on each debit, so one that also has an
     * item's reference or account must have that of an item which still awaits its debit.
     */
    static Optional<BatchId> paidBy(
            Journal journal, CollectionAccountId account, BankEntry debit, Set<CreditorReference> references) {
        Set<BatchId> named = namedIn(debit);
        if (named.size() != 1 || debit.kind() == BankEntry.Kind.REVERSAL) {
            return Optional.empty();
        }
        BatchId batch = named.iterator().next();
        List<Outbound> items = undebited(journal, account, batch);
        Set<CreditorReference> own =
                items.stream().map(item -> item.terms().reference()).collect(Collectors.toSet());
        boolean fits = sum(items, debit).equals(debit.amount().negated())
                && references.stream()
                        .filter(reference -> reference.isFor(CreditorReference.Use.OUTGOING))
                        .allMatch(own::contains)
                && (debit.counterpartyIban() == null
                        || items.stream().anyMatch(item -> OutboundEntries.concernsDestination(item, debit)));
        return fits ? Optional.of(batch) : Optional.empty();
    }

    /** Whether a debit may be transfers of a batch that it names. One that is less than every item is not: it may be the bank's fee. */
    static boolean mayBeTransfers(Journal journal, CollectionAccountId account, BankEntry debit) {
        Money amount = debit.amount().negated();
        return namedIn(debit).stream()
                .map(batch -> items(journal, account, batch))
                .anyMatch(items -> items.isEmpty()
                        || items.stream()
                                .anyMatch(item -> !item.terms().amount().exceeds(amount)));
    }

    /** Completes every item that awaits its debit, and answers them. */
    static List<Outbound> bookDebit(Journal journal, Unmatched entry, Assignment assignment) {
        BankEntry debit = entry.entry();
        List<Outbound> items = undebited(journal, entry.account(), requireBatch(journal, entry, assignment));
        require(
                !items.isEmpty(),
                "No item of this batch awaits a debit. If the bank booked it twice, assign this debit to the credit that corrects that.");
        Money sum = sum(items, debit);
        require(
                !sum.exceeds(debit.amount().negated()),
                "The items that await their debit add up to " + sum
                        + ", which is more than this debit. If the bank refused some, import its status report first.");
        OutboundEntries.requireDifference(assignment, debit, sum);
        items.forEach(item -> OutboundEntries.bookDebit(journal, item.id(), shareOf(item, debit), entry.book()));
        postDifference(journal, entry, "entry_assigned", requireNonNullElse(assignment.difference(), 0L));
        return items;
    }

    static void unbookDebit(Journal journal, Unmatched entry, Assignment assignment) {
        requireNonNull(assignment.outboundIds())
                .forEach(id -> OutboundEntries.unbookDebit(
                        journal, id, shareOf(journal.outbound(id), entry.entry()), entry.book()));
        postDifference(journal, entry, "assignment_undone", -requireNonNullElse(assignment.difference(), 0L));
    }

    /** Returns in full every item that has left and has not come back, and answers them. */
    static List<Outbound> bookReversal(Journal journal, Unmatched entry, Assignment assignment, Allocation money) {
        List<Outbound> items = items(journal, entry.account(), requireBatch(journal, entry, assignment)).stream()
                .filter(item -> item.state().debited() && item.state().returned() == 0)
                .toList();
        Money sum = sum(items, entry.entry());
        require(
                sum.equals(money.amount()),
                "The completed items of this batch add up to " + sum + ", and " + money.amount()
                        + " of this entry is open. If one item came back, assign the entry to that.");
        journal.entries().stream()
                .filter(debit -> debit.account().equals(entry.account())
                        && debit.open().negated().equals(sum))
                .findFirst()
                .ifPresent(debit -> {
                    throw Problem.conflict(
                            "may_be_reversed",
                            "This credit may only correct the debit " + debit.id()
                                    + ", and leave the batch paid. Assign that debit first: to the credit_id "
                                    + entry.credit() + " if it does.");
                });
        items.forEach(item -> OutboundEntries.bookReturn(
                journal, item.id(), money.part(item.terms().amount()), entry.book()));
        return items;
    }

    private static BatchId requireBatch(Journal journal, Unmatched entry, Assignment assignment) {
        BatchId batch = requireNonNull(assignment.batchId());
        require(
                !items(journal, entry.account(), batch).isEmpty(),
                "The batch was not sent from the account that this entry is on.");
        return batch;
    }

    private static List<Outbound> items(Journal journal, CollectionAccountId account, BatchId batch) {
        return journal.outbounds().stream()
                .filter(item -> batch.equals(item.route().batch())
                        && item.terms().collectionAccount().equals(account))
                .toList();
    }

    private static List<Outbound> undebited(Journal journal, CollectionAccountId account, BatchId batch) {
        return items(journal, account, batch).stream()
                .filter(item -> item.isCommitted() && !item.state().debited())
                .toList();
    }

    private static Money sum(List<Outbound> items, BankEntry entry) {
        return items.stream()
                .map(item -> item.terms().amount())
                .reduce(Money.zero(entry.amount().currency()), Money::plus);
    }

    /** The debit that the item would have had by itself. */
    private static BankEntry shareOf(Outbound item, BankEntry debit) {
        return new BankEntry(debit.bookingDate(), item.terms().amount().negated(), null, null, "", null, null);
    }

    private static void postDifference(Journal journal, Unmatched debit, String kind, long minorUnits) {
        if (minorUnits != 0) {
            Money amount = new Money(minorUnits, debit.entry().amount().currency());
            journal.post(Posting.of(
                            kind,
                            amount.currency(),
                            Posting.About.platform(debit.mode()),
                            debit.entry().bookingDate())
                    .move(
                            amount,
                            Book.of(LedgerAccount.OPERATOR_FUNDS, debit.account()),
                            debit.book(),
                            Purpose.ADJUSTMENT));
        }
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw Problem.conflict("not_assignable", otherwise);
        }
    }
}
