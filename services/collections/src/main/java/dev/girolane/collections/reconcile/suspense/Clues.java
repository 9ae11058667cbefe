package dev.girolane.collections.reconcile.suspense;

import static java.util.Objects.requireNonNullElse;

import dev.girolane.collections.core.customer.KnownAccounts;
import dev.girolane.collections.core.customer.Names;
import dev.girolane.collections.core.customer.Receivables;
import dev.girolane.collections.core.customer.ReferenceKeys;
import dev.girolane.collections.core.journal.Matcher;
import dev.girolane.collections.core.journal.Unmatched;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.money.CreditorReference;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What an unmatched credit offers to go by.
 *
 * @param nearby the references that are in its text, or would be but for one slip
 * @param starts of references that are cut short
 * @param keys the merchants' numbers that it may be quoting
 */
record Clues(
        Unmatched entry,
        Set<CreditorReference> nearby,
        Set<String> starts,
        Set<String> keys,
        String iban,
        String nameKey) {
    static Clues in(Unmatched entry) {
        BankEntry credit = entry.entry();
        return new Clues(
                entry,
                Matcher.texts(credit)
                        .flatMap(text -> CreditorReference.nearlyIn(text).stream())
                        .collect(Collectors.toSet()),
                Matcher.texts(credit)
                        .flatMap(text -> CreditorReference.startsIn(text).stream())
                        .collect(Collectors.toSet()),
                Receivables.keysIn(credit).collect(Collectors.toSet()),
                KnownAccounts.ibanOf(credit),
                Names.key(requireNonNullElse(credit.counterpartyName(), "")));
    }

    static String[] all(List<Clues> clues, Function<Clues, Collection<?>> part) {
        return clues.stream()
                .flatMap(one -> part.apply(one).stream())
                .map(String::valueOf)
                .filter(text -> !text.isEmpty())
                .distinct()
                .toArray(String[]::new);
    }

    boolean quotes(@Nullable String reference) {
        return reference != null && keys.contains(ReferenceKeys.of(reference));
    }

    @Override
    public String toString() {
        return "Clues[" + entry.id() + "]";
    }
}
