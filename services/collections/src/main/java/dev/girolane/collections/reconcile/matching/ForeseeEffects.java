package dev.girolane.collections.reconcile.matching;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.books.debit.OpenSums;
import dev.girolane.collections.books.journal.Books;
import dev.girolane.collections.books.ledger.Ledger;
import dev.girolane.collections.core.credit.Allocation;
import dev.girolane.collections.core.credit.Use;
import dev.girolane.collections.core.journal.DebitSums;
import dev.girolane.collections.core.journal.Journal;
import dev.girolane.collections.core.journal.Unmatched;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.core.outbound.OutboundChange;
import dev.girolane.collections.core.payment.Changed;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.database.Transaction;
import dev.girolane.model.feed.FeedChanges;
import dev.girolane.model.feed.NumberedEntry;
import dev.girolane.model.id.AccountId;
import dev.girolane.model.id.Id;
import dev.girolane.model.id.OutboundId;
import dev.girolane.model.id.PaymentId;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.ledger.LedgerTransactionView;
import dev.girolane.model.outbound.OutboundStatus;
import dev.girolane.model.payment.PaymentStatus;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs the rules of posting over some entries, reads what they did, and rolls it back. */
@Singleton
public final class ForeseeEffects {
    private final Database database;
    private final CollectionAccounts accounts;
    private final PostEntries poster;
    private final Books books;
    private final Ledger ledger;

    ForeseeEffects(Database database, CollectionAccounts accounts, PostEntries poster, Books books, Ledger ledger) {
        this.database = database;
        this.accounts = accounts;
        this.poster = poster;
        this.books = books;
        this.ledger = ledger;
    }

    public Uni<Effects> of(FeedChanges changes) {
        return accounts.get(changes.feed())
                .chain(account -> Steps.collect(runs(changes), run -> poster.prepare(account, run))
                        .chain(rules -> database.rehearse(transaction -> rehearse(transaction, account, rules)
                                .chain(journals -> overdrawn(transaction, account, journals)
                                        .chain(overdrawn -> sumsAmong(transaction, account, journals)
                                                .map(sums ->
                                                        describe(account, changes, journals, overdrawn, sums)))))));
    }

    /** Withdrawals come first, as they do in the feed. */
    private static List<List<NumberedEntry>> runs(FeedChanges changes) {
        Map<Boolean, List<NumberedEntry>> byKind =
                changes.first().stream().collect(Collectors.partitioningBy(entry -> entry.withdraws() != null));
        return Stream.of(true, false)
                .map(kind -> byKind.getOrDefault(kind, List.of()))
                .filter(run -> !run.isEmpty())
                .toList();
    }

    /** Only a journal that another follows has to be stored. */
    private Uni<List<Journal>> rehearse(
            Transaction transaction,
            CollectionAccount account,
            List<Function<Transaction, Uni<PostEntries.Outcome>>> rules) {
        return accounts.lockPostedThrough(transaction, account.id())
                .chain(() -> Steps.collect(
                        rules,
                        rule -> rule.apply(transaction)
                                .map(PostEntries.Outcome::journal)
                                .invoke(Journal::close)
                                .call(journal -> rule.equals(rules.get(rules.size() - 1))
                                        ? Steps.done()
                                        : books.store(transaction, journal))));
    }

    private Uni<List<Effects.Overdraft>> overdrawn(
            Transaction transaction, CollectionAccount account, List<Journal> journals) {
        Map<String, Long> lost = debitsToAvailable(journals);
        Map<String, Long> unstored =
                debitsToAvailable(journals.subList(Math.max(0, journals.size() - 1), journals.size()));
        lost.values().removeIf(amount -> amount <= 0);
        return Steps.collect(
                        lost.keySet(),
                        owner -> ledger.available(transaction, new AccountId(owner), account.mode(), account.currency())
                                .map(before -> new Effects.Overdraft(
                                        new AccountId(owner), before.minorUnits() - unstored.getOrDefault(owner, 0L))))
                .map(all -> all.stream().filter(one -> one.available() < 0).toList());
    }

    /** The sum of a batch passes through suspense, from where a job shares it out. Of two equal credits, only the first is the sum. */
    private static Uni<Map<Unmatched, DebitSums.Sum>> sumsAmong(
            Transaction transaction, CollectionAccount account, List<Journal> journals) {
        List<Unmatched> open = now(Unmatched.Status.OPEN, journals).stream()
                .filter(OpenSums::mayBeOne)
                .toList();
        if (account.creditorId() == null || open.isEmpty()) {
            return Steps.just(Map.of());
        }
        return OpenSums.forCredits(transaction, account.id(), open).map(awaited -> {
            Map<Unmatched, DebitSums.Sum> found = new LinkedHashMap<>();
            open.forEach(credit -> DebitSums.paidBy(credit.entry(), awaited)
                    .filter(sum -> !found.containsValue(sum))
                    .ifPresent(sum -> found.put(credit, sum)));
            return found;
        });
    }

    private static Map<String, Long> debitsToAvailable(List<Journal> journals) {
        return journals.stream()
                .flatMap(journal -> journal.postings().stream())
                .flatMap(posting -> posting.entries().stream())
                .filter(entry -> entry.account() == LedgerAccount.AVAILABLE)
                .collect(Collectors.toMap(
                        LedgerTransactionView.Entry::owner,
                        LedgerTransactionView.Entry::amount,
                        Long::sum,
                        TreeMap::new));
    }

    private static Effects describe(
            CollectionAccount account,
            FeedChanges changes,
            List<Journal> journals,
            List<Effects.Overdraft> overdrawn,
            Map<Unmatched, DebitSums.Sum> sums) {
        Map<PaymentId, Payment> before = new LinkedHashMap<>();
        Map<PaymentId, Payment> after = new LinkedHashMap<>();
        Map<OutboundId, Outbound> refunds = new LinkedHashMap<>();
        Set<OutboundId> created = new HashSet<>();
        for (Journal journal : journals) {
            for (Changed change : journal.paymentChanges()) {
                before.putIfAbsent(change.before().id(), change.before());
                after.put(change.before().id(), change.change().payment());
            }
            for (OutboundChange change : journal.outboundChanges()) {
                refunds.put(change.outbound().id(), change.outbound());
                if (change.outbound().state().version() == 1) {
                    created.add(change.outbound().id());
                }
            }
        }
        return EffectsBuilder.effects()
                .collectionAccountId(account.id())
                .currency(account.currency())
                .entries(changes.count())
                .complete(changes.count() == changes.first().size())
                .settled(settledOnlyIn(after, before))
                .unsettled(settledOnlyIn(before, after))
                .debitSums(Effects.Tally.of(
                        sums.entrySet(),
                        one -> one.getKey().open(),
                        one -> one.getValue().batch()))
                .suspense(Effects.Tally.of(
                        now(Unmatched.Status.OPEN, journals).stream()
                                .filter(entry -> !sums.containsKey(entry))
                                .toList(),
                        Unmatched::open,
                        entry -> null))
                .unlisted(Effects.Tally.of(
                        now(Unmatched.Status.WITHDRAWN, journals),
                        one -> one.entry().amount(),
                        Unmatched::id))
                .completed(tally(refunds.values(), one -> one.status() == OutboundStatus.COMPLETED, Outbound::id))
                .reopened(tally(refunds.values(), one -> one.status() == OutboundStatus.SENT, Outbound::id))
                .sentBack(tally(refunds.values(), one -> created.contains(one.id()) && one.isUnsent(), one -> null))
                .cancelled(tally(
                        refunds.values(),
                        one -> !created.contains(one.id()) && one.status() == OutboundStatus.CANCELLED,
                        Outbound::id))
                .alreadyLeft(Effects.Tally.of(
                        sentOnAndTakenBack(journals),
                        Allocation::amount,
                        part -> part.place().outbound()))
                .overdrawn(overdrawn)
                .build();
    }

    private static Effects.Tally settledOnlyIn(Map<PaymentId, Payment> one, Map<PaymentId, Payment> other) {
        List<Payment> payments = one.values().stream()
                .filter(payment -> payment.status() == PaymentStatus.SETTLED
                        && Objects.requireNonNull(other.get(payment.id())).status() != PaymentStatus.SETTLED)
                .toList();
        return Effects.Tally.of(payments, Payment::due, Payment::id);
    }

    private static Effects.Tally tally(
            Collection<Outbound> refunds, Predicate<Outbound> wanted, Function<Outbound, @Nullable Id> id) {
        return Effects.Tally.of(
                refunds.stream().filter(wanted).toList(),
                refund -> refund.terms().amount(),
                id);
    }

    private static List<Unmatched> now(Unmatched.Status status, List<Journal> journals) {
        return journals.stream()
                .flatMap(journal -> journal.entryChanges().stream())
                .filter(entry -> entry.status() == status)
                .toList();
    }

    private static List<Allocation> sentOnAndTakenBack(List<Journal> journals) {
        return journals.stream()
                .flatMap(journal -> journal.allocations().changed().stream())
                .filter(part -> part.use() == Use.REVERSED
                        && part.place().outbound() != null
                        && part.amount().isPositive())
                .toList();
    }
}
