package dev.girolane.collections.core.journal;

import dev.girolane.collections.core.ledger.Posting.Book;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.money.CreditorReference;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An entry that is being posted.
 *
 * @param bank the book that its money comes from or goes to
 * @param clues the references in it, the surest source first
 */
record Line(BankEntry entry, long sequence, Book bank, List<Set<CreditorReference>> clues) {
    static Line of(BankEntry entry, long sequence, Book bank, Map<String, List<CreditorReference>> aliases) {
        return new Line(entry, sequence, bank, cluesIn(entry, aliases));
    }

    static List<Set<CreditorReference>> cluesIn(BankEntry entry, Map<String, List<CreditorReference>> aliases) {
        return Matcher.texts(entry)
                .map(text -> Stream.concat(
                                CreditorReference.findIn(text, entry.amount().currency()).stream(),
                                aliases.getOrDefault(text, List.of()).stream())
                        .collect(Collectors.toSet()))
                .toList();
    }

    /** For a share of the entry. */
    Line about(BankEntry share) {
        return new Line(share, sequence, bank, clues);
    }

    Set<CreditorReference> references() {
        return clues.stream().flatMap(Set::stream).collect(Collectors.toSet());
    }

    /** The first source that names something known decides. */
    List<CreditorReference> naming(Predicate<CreditorReference> known) {
        return clues.stream()
                .map(named -> named.stream()
                        .filter(known)
                        .sorted(Comparator.comparing(CreditorReference::value))
                        .toList())
                .filter(named -> !named.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** Whether it has the reference of a refund or payout. */
    boolean namesOurs() {
        return references().stream().anyMatch(one -> one.isFor(CreditorReference.Use.OUTGOING));
    }
}
