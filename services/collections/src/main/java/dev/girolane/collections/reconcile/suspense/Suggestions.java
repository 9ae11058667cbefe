package dev.girolane.collections.reconcile.suspense;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.bank.account.CollectionAccount;
import dev.girolane.collections.bank.account.CollectionAccounts;
import dev.girolane.collections.core.journal.Assignment;
import dev.girolane.collections.core.journal.Unmatched;
import dev.girolane.collections.core.journal.UnmatchedId;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.database.Steps;
import dev.girolane.model.id.CollectionAccountId;
import dev.girolane.model.id.CustomerId;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Ranks the payments and the customers that unmatched credits may be meant for. */
@Singleton
final class Suggestions {
    private static final int SHOWN = 5;

    private final CollectionAccounts accounts;
    private final Candidates candidates;

    record Ranked(List<Suggestion> payments, List<CustomerSuggestion> customers) {
        static final Ranked NONE = new Ranked(List.of(), List.of());
    }

    Suggestions(CollectionAccounts accounts, Candidates candidates) {
        this.accounts = accounts;
        this.candidates = candidates;
    }

    /** The operator's accounts in one currency share their payments, and so are searched together. */
    Uni<Map<UnmatchedId, Ranked>> of(List<Unmatched> entries) {
        Map<CollectionAccountId, List<Clues>> byAccount = entries.stream()
                .filter(entry -> entry.open().isPositive())
                .map(Clues::in)
                .collect(Collectors.groupingBy(clues -> clues.entry().account()));
        Map<UnmatchedId, Ranked> ranked = new HashMap<>();
        return Steps.collect(byAccount.keySet(), accounts::get)
                .map(all -> all.stream()
                        .collect(Collectors.groupingBy(account -> account.isOwn()
                                ? account.id().value()
                                : account.currency().getCurrencyCode())))
                .chain(groups -> Steps.each(
                        groups.values(),
                        group -> rank(
                                group.get(0),
                                group.stream()
                                        .flatMap(account -> requireNonNull(byAccount.get(account.id())).stream())
                                        .toList(),
                                ranked)))
                .replaceWith(ranked);
    }

    private Uni<?> rank(CollectionAccount account, List<Clues> page, Map<UnmatchedId, Ranked> ranked) {
        return candidates
                .customers(account, page)
                .map(found ->
                        found.stream().collect(Collectors.toMap(CustomerSuggestion.Candidate::id, Function.identity())))
                .chain(customers -> candidates
                        .payments(account, page, customers.keySet())
                        .invoke(payments -> page.forEach(
                                clues -> ranked.put(clues.entry().id(), rank(clues, payments, customers.values())))));
    }

    private static Ranked rank(
            Clues clues, List<Payment> payments, Collection<CustomerSuggestion.Candidate> candidates) {
        List<CustomerSuggestion> customers = candidates.stream()
                .map(candidate -> candidate.suggestedBy(clues))
                .filter(one -> one.score() > 0)
                .sorted(Comparator.comparing(CustomerSuggestion::score)
                        .reversed()
                        .thenComparing(one -> one.customerId().value()))
                .toList();
        Map<CustomerId, List<Suggestion.Reason>> reasons = customers.stream()
                .collect(Collectors.toMap(CustomerSuggestion::customerId, CustomerSuggestion::reasons));
        Assignment earlier = clues.entry().assignment();
        List<Suggestion> best = payments.stream()
                .filter(payment -> payment.takesMoney() && payment.outstanding().isPositive())
                .filter(payment -> earlier == null || !earlier.payments().contains(payment.id()))
                .map(payment -> Suggestion.of(
                        payment, clues, reasons.getOrDefault(payment.terms().customerId(), List.of())))
                .filter(suggestion -> suggestion.score() > 0)
                .sorted(Comparator.comparing((Suggestion one) -> one.score())
                        .reversed()
                        .thenComparing(Suggestions::likelierFirst))
                .limit(SHOWN)
                .toList();
        return new Ranked(best, customers.stream().limit(SHOWN).toList());
    }

    /** A customer pays its oldest bill. Anyone else pays what was asked for last. */
    private static int likelierFirst(Suggestion one, Suggestion other) {
        int byAge = one.paymentId().value().compareTo(other.paymentId().value());
        int byKind = Boolean.compare(one.customerId() == null, other.customerId() == null);
        return byKind != 0 ? byKind : one.customerId() == null ? -byAge : byAge;
    }
}
