package dev.girolane.collections.matching;

import dev.girolane.events.feed.BankEntry;
import dev.girolane.money.CreditorReference;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the payment that a statement entry pays. It never guesses. */
final class Matcher {
    private Matcher() {}

    /** The references that an entry names, the surest source first. A debit pays nothing. */
    static List<Set<CreditorReference>> clues(BankEntry entry) {
        return !entry.amount().isPositive()
                ? List.of()
                : Stream.of(entry.endToEndId(), entry.structuredReference(), entry.text())
                        .filter(Objects::nonNull)
                        .map(CreditorReference::findIn)
                        .toList();
    }

    /** The first source that names a known payment decides, and only if it names just one. */
    static Optional<CreditorReference> match(BankEntry entry, Set<CreditorReference> known) {
        return clues(entry).stream()
                .map(named -> named.stream().filter(known::contains).toList())
                .filter(named -> !named.isEmpty())
                .findFirst()
                .filter(named -> named.size() == 1)
                .map(named -> named.get(0));
    }
}
