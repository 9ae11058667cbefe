package dev.girolane.collections.reconcile.matching;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.books.credit.Credits;
import dev.girolane.collections.books.debit.DebitLookups;
import dev.girolane.collections.books.journal.Books;
import dev.girolane.collections.books.journal.Locks;
import dev.girolane.collections.books.outbound.OutboundRepository;
import dev.girolane.collections.core.credit.CreditId;
import dev.girolane.collections.core.credit.Marks;
import dev.girolane.collections.core.customer.Attribution;
import dev.girolane.collections.core.customer.Receivables;
import dev.girolane.collections.core.journal.BatchEntries;
import dev.girolane.collections.core.journal.Matcher;
import dev.girolane.collections.core.journal.OutboundEntries;
import dev.girolane.collections.core.outbound.Outbound;
import dev.girolane.collections.core.payment.StandingReference;
import dev.girolane.collections.payin.payment.PaymentApi;
import dev.girolane.collections.payin.series.StandingReferences;
import dev.girolane.collections.reconcile.receivables.FindReceivables;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.money.CreditorReference;
import io.quarkus.arc.All;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Looks up what a run of entries refers to: payments, refunds and payouts, batches, series, and the credits that its debits may take back. */
@Singleton
final class FindEntryTargets {
    private final Database database;
    private final OutboundRepository outbounds;
    private final StandingReferences standing;
    private final Credits credits;
    private final DebitLookups directDebits;
    private final Books books;
    private final FindReceivables receivables;
    private final List<PaymentApi> apis;

    FindEntryTargets(
            Database database,
            OutboundRepository outbounds,
            StandingReferences standing,
            Credits credits,
            DebitLookups directDebits,
            Books books,
            FindReceivables receivables,
            @All List<PaymentApi> apis) {
        this.receivables = receivables;
        this.database = database;
        this.outbounds = outbounds;
        this.standing = standing;
        this.credits = credits;
        this.directDebits = directDebits;
        this.books = books;
        this.apis = apis;
    }

    Uni<EntryTargets> in(CollectionAccount account, List<BankEntry> entries) {
        return aliasesIn(entries).chain(aliases -> lookUp(account, entries, aliases));
    }

    private Uni<Map<String, List<CreditorReference>>> aliasesIn(List<BankEntry> entries) {
        Set<String> texts = entries.stream().flatMap(Matcher::texts).collect(Collectors.toSet());
        Map<String, List<CreditorReference>> all = new HashMap<>();
        BiConsumer<String, List<CreditorReference>> add = (text, references) ->
                all.computeIfAbsent(text, none -> new ArrayList<>()).addAll(references);
        return Steps.each(apis, api -> api.referencesIn(texts).invoke(found -> found.forEach(add)))
                .replaceWith(all);
    }

    private Uni<EntryTargets> lookUp(
            CollectionAccount paidInto, List<BankEntry> entries, Map<String, List<CreditorReference>> aliases) {
        CollectionAccountId account = paidInto.id();
        Set<CreditorReference> references = entries.stream()
                .flatMap(entry -> Matcher.references(entry, aliases).stream())
                .collect(Collectors.toSet());
        Locks locks = new Locks().references(references).creditsOn(account);
        return outbounds
                .withReferences(database, account, only(references, CreditorReference.Use.OUTGOING))
                .invoke(locks::outbounds)
                .map(sent -> unexplainedDebits(entries, sent, aliases))
                .call(debits -> itemsOfBatches(account, debits).invoke(locks::outbounds))
                .chain(debits -> recalled(account, debits, aliases))
                .invoke(locks::credits)
                .chain(() -> directDebits.underMandatesIn(database, account, entries))
                .invoke(locks::payments)
                .chain(() -> credits.awaited(database, account, creditAmounts(entries)))
                .invoke(locks::credits)
                .chain(() -> standing.among(only(references, CreditorReference.Use.STANDING), account))
                .invoke(lasting -> locks.series(lasting.stream()
                        .flatMap(one -> Stream.ofNullable(one.series()))
                        .toList()))
                .chain(lasting -> owed(paidInto, entries, references, aliases, locks)
                        .chain(owed -> books.termsFor(
                                        locks,
                                        lasting.stream()
                                                .map(StandingReference::account)
                                                .collect(Collectors.toSet()))
                                .map(termsCache -> new EntryTargets(locks, lasting, termsCache, aliases, owed))));
    }

    private Uni<Receivables> owed(
            CollectionAccount account,
            List<BankEntry> entries,
            Set<CreditorReference> references,
            Map<String, List<CreditorReference>> aliases,
            Locks locks) {
        List<BankEntry> credits =
                entries.stream().filter(entry -> entry.amount().isPositive()).toList();
        return receivables.of(account, credits, references).invoke(found -> {
            if (!found.equals(Receivables.NONE)) {
                locks.customers(found.debtors().keySet())
                        .payments(Attribution.foresee(
                                found,
                                account.accountId(),
                                account.tolerance(),
                                credits,
                                credit -> Matcher.references(credit, aliases)));
            }
        });
    }

    private static Set<Long> creditAmounts(List<BankEntry> entries) {
        return entries.stream()
                .map(entry -> entry.amount().minorUnits())
                .filter(amount -> amount > 0)
                .collect(Collectors.toSet());
    }

    /** Each refund or payout explains one debit at most. */
    private static List<BankEntry> unexplainedDebits(
            List<BankEntry> entries, List<Outbound> sent, Map<String, List<CreditorReference>> aliases) {
        Map<CreditorReference, Outbound> unclaimed = new HashMap<>();
        sent.forEach(outbound -> unclaimed.put(outbound.terms().reference(), outbound));
        List<BankEntry> unexplained = new ArrayList<>();
        for (BankEntry entry : entries) {
            if (!entry.amount().isPositive() && entry.kind() != BankEntry.Kind.CHARGE_OR_INTEREST) {
                Matcher.references(entry, aliases).stream()
                        .map(unclaimed::get)
                        .filter(outbound -> outbound != null && OutboundEntries.isSurelyDebitOf(outbound, entry))
                        .findFirst()
                        .ifPresentOrElse(
                                outbound -> unclaimed.remove(outbound.terms().reference()),
                                () -> unexplained.add(entry));
            }
        }
        return unexplained;
    }

    private Uni<List<Outbound>> itemsOfBatches(CollectionAccountId account, List<BankEntry> debits) {
        return outbounds.inBatches(
                database,
                account,
                debits.stream()
                        .flatMap(debit -> BatchEntries.namedIn(debit).stream())
                        .collect(Collectors.toSet()));
    }

    private Uni<List<CreditId>> recalled(
            CollectionAccountId account, List<BankEntry> debits, Map<String, List<CreditorReference>> aliases) {
        return credits.resembling(
                database,
                account,
                debits.stream()
                        .flatMap(debit -> Stream.concat(
                                Stream.of(-debit.amount().minorUnits()),
                                Stream.ofNullable(debit.debit())
                                        .flatMap(marks -> Stream.ofNullable(marks.instructed()))))
                        .collect(Collectors.toSet()),
                debits.stream()
                        .flatMap(debit -> Marks.of(debit, Matcher.references(debit, aliases)).values().stream())
                        .collect(Collectors.toSet()));
    }

    private static Set<CreditorReference> only(Set<CreditorReference> references, CreditorReference.Use use) {
        return references.stream().filter(reference -> reference.isFor(use)).collect(Collectors.toSet());
    }
}
