package dev.girolane.collections.reconcile.suspense;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.books.payment.PaymentRepository;
import dev.girolane.collections.core.journal.Unmatched;
import dev.girolane.collections.core.journal.UnmatchedId;
import dev.girolane.collections.core.payment.Payment;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.model.Mode;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.money.CreditorReference;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Ranks the payments that unmatched credits may be meant for. */
@Singleton
final class Suggestions {
    private static final int SHOWN = 5;

    private final Database database;
    private final PaymentRepository payments;

    Suggestions(Database database, PaymentRepository payments) {
        this.database = database;
        this.payments = payments;
    }

    Uni<Map<UnmatchedId, List<Suggestion>>> of(Mode mode, List<Unmatched> entries) {
        List<Unmatched> credits =
                entries.stream().filter(entry -> entry.open().isPositive()).toList();
        Map<UnmatchedId, Set<CreditorReference>> nearby =
                credits.stream().collect(Collectors.toMap(Unmatched::id, credit -> nearby(credit.entry())));
        Uni<List<Payment>> candidates = credits.isEmpty()
                ? Steps.just(List.of())
                : payments.resembling(
                        database,
                        mode,
                        nearby.values().stream().flatMap(Set::stream).toList(),
                        credits.stream()
                                .flatMap(credit -> Suggestion.starts(credit.entry()).stream())
                                .toList(),
                        credits.stream()
                                .map(credit -> credit.open().minorUnits())
                                .toList(),
                        credits.stream()
                                .flatMap(credit -> Suggestion.words(credit.entry()).stream())
                                .toList());
        return candidates.map(found -> credits.stream()
                .collect(Collectors.toMap(
                        Unmatched::id, credit -> rank(credit, found, requireNonNull(nearby.get(credit.id()))))));
    }

    private static List<Suggestion> rank(Unmatched credit, List<Payment> candidates, Set<CreditorReference> nearby) {
        return candidates.stream()
                .filter(payment -> payment.takesMoney() && payment.outstanding().isPositive())
                .filter(payment -> payment.currency().equals(credit.open().currency()))
                .filter(payment -> credit.assignment() == null
                        || !credit.assignment().payments().contains(payment.id()))
                .map(payment -> Suggestion.of(payment, credit.entry(), credit.open(), nearby))
                .filter(suggestion -> suggestion.score() > 0)
                .sorted(Comparator.comparing(Suggestion::score)
                        .thenComparing(suggestion -> suggestion.paymentId().value())
                        .reversed())
                .limit(SHOWN)
                .toList();
    }

    private static Set<CreditorReference> nearby(BankEntry entry) {
        return Stream.of(entry.endToEndId(), entry.structuredReference(), entry.text())
                .filter(Objects::nonNull)
                .flatMap(text -> CreditorReference.nearlyIn(text).stream())
                .collect(Collectors.toSet());
    }
}
