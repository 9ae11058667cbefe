package dev.girolane.ais.entry;

import dev.girolane.model.feed.BankEntry;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Iban;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An entry as one source shows it.
 *
 * @param reference the bank's own id for it, if it gave one
 * @param mainText the part of its text by which it is recognised when it is seen again
 */
public record SourceEntry(@Nullable String reference, BankEntry entry, String mainText) {
    private static final int LONGEST_TEXT = 2_000;
    private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\p{Cs}\\s]+");
    private static final Pattern NOT_LETTER_OR_DIGIT = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final Set<String> PLACEHOLDERS = Set.of("", "NONREF", "NOTPROVIDED", "NOT PROVIDED");

    public SourceEntry(@Nullable String reference, BankEntry entry) {
        this(reference, entry, entry.text());
    }

    /** Removes control characters and placeholders. A payer chooses this text, and must not stop the feed with what Postgres cannot store. */
    public static @Nullable String clean(@Nullable String text) {
        String plain = text == null
                ? ""
                : CONTROLS.matcher(text.substring(0, Math.min(text.length(), LONGEST_TEXT)))
                        .replaceAll(" ")
                        .strip();
        return PLACEHOLDERS.contains(plain) ? null : plain;
    }

    /** Drops the counterparty's IBAN if it is the account's own, as it can be in a CSV column that is just called IBAN. */
    public SourceEntry on(Iban account) {
        if (!account.value().equals(entry.counterpartyIban())) {
            return this;
        }
        return new SourceEntry(reference, entry.withoutCounterpartyIban(), mainText);
    }

    /** Returns the platform's references in the entry, which are the same in every format, or an empty string. */
    String references() {
        return entry.split().stream()
                .flatMap(part -> Stream.of(part.endToEndId(), part.structuredReference(), part.text()))
                .filter(Objects::nonNull)
                .flatMap(text -> CreditorReference.findIn(text).stream())
                .map(CreditorReference::value)
                .distinct()
                .sorted()
                .collect(Collectors.joining(" "));
    }

    String words() {
        return NOT_LETTER_OR_DIGIT.matcher(mainText).replaceAll("").toLowerCase(Locale.ROOT);
    }

    /** Leaves out the payer's text, as the entry's own string does. */
    @Override
    public String toString() {
        return "SourceEntry[" + entry + "]";
    }
}
