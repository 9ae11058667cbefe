package dev.girolane.collections.suspense;

import static java.util.Objects.requireNonNull;

import dev.girolane.collections.payment.PaymentRepository;
import dev.girolane.collections.payment.rules.Payment;
import dev.girolane.database.Database;
import dev.girolane.database.Steps;
import dev.girolane.events.Mode;
import dev.girolane.events.feed.BankEntry;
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

    Uni<List<UnmatchedView>> views(Mode mode, List<UnmatchedEntry> entries) {
        Map<UnmatchedId, Set<CreditorReference>> nearby = entries.stream()
                .filter(Suggestions::wantsSome)
                .collect(Collectors.toMap(
                        UnmatchedEntry::id, entry -> nearby(entry.unmatched().entry())));
        List<BankEntry> credits = entries.stream()
                .filter(Suggestions::wantsSome)
                .map(entry -> entry.unmatched().entry())
                .toList();
        Uni<List<Payment>> candidates = credits.isEmpty()
                ? Steps.just(List.of())
                : payments.resembling(
                        database,
                        mode,
                        nearby.values().stream().flatMap(Set::stream).toList(),
                        credits.stream()
                                .map(credit -> credit.amount().minorUnits())
                                .toList(),
                        credits.stream()
                                .flatMap(credit -> Suggestion.words(credit).stream())
                                .toList());
        return candidates.map(found -> entries.stream()
                .map(entry -> UnmatchedView.of(
                        entry,
                        wantsSome(entry)
                                ? rank(entry.unmatched().entry(), found, requireNonNull(nearby.get(entry.id())))
                                : List.of()))
                .toList());
    }

    private static List<Suggestion> rank(BankEntry credit, List<Payment> candidates, Set<CreditorReference> nearby) {
        return candidates.stream()
                .filter(payment -> payment.currency().equals(credit.amount().currency()))
                .map(payment -> Suggestion.of(payment, credit, nearby))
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

    private static boolean wantsSome(UnmatchedEntry entry) {
        return entry.status() == UnmatchedEntry.Status.OPEN
                && entry.unmatched().entry().amount().isPositive();
    }
}
