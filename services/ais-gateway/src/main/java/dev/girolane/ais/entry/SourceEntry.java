package dev.girolane.ais.entry;

import dev.girolane.ais.entry.rules.Clustering;
import dev.girolane.ais.entry.rules.Detail;
import dev.girolane.model.feed.BankEntry;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Iban;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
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
 * @param valueDate if the source gives it beside the booking date
 */
public record SourceEntry(
        @Nullable String reference,
        BankEntry entry,
        String mainText,
        @Nullable LocalDate valueDate) {
    private static final int LONGEST_TEXT = 2_000;
    private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\p{Cs}\\s]+");
    private static final Pattern NOT_LETTER_OR_DIGIT = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final Set<String> PLACEHOLDERS = Set.of("", "NONREF", "NOTPROVIDED", "NOT PROVIDED");

    public SourceEntry(@Nullable String reference, BankEntry entry) {
        this(reference, entry, entry.text(), null);
    }

    public SourceEntry(@Nullable String reference, @Nullable LocalDate valueDate, BankEntry entry) {
        this(reference, entry, entry.text(), valueDate);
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
        return new SourceEntry(reference, entry.withoutCounterpartyIban(), mainText, valueDate);
    }

    /** Returns the other date under which a table may show it, if there is one. */
    @Nullable
    LocalDate otherDay() {
        long apart = valueDate == null ? 0 : Math.abs(ChronoUnit.DAYS.between(entry.bookingDate(), valueDate));
        return apart > 0 && apart <= Clustering.MOST_DAYS_APART ? valueDate : null;
    }

    /** Returns the platform's references in the entry, which are the same in every format, or an empty string. */
    String references() {
        return entry.split().stream()
                .flatMap(part -> Stream.of(part.endToEndId(), part.structuredReference(), part.text()))
                .filter(Objects::nonNull)
                .flatMap(text -> CreditorReference.findIn(text, entry.amount().currency()).stream())
                .map(CreditorReference::value)
                .distinct()
                .sorted()
                .collect(Collectors.joining(" "));
    }

    /** @param references as {@link #references} gives them */
    Detail detail(String references) {
        long transfers = entry.parts().stream()
                .filter(part -> part.kind() != BankEntry.Kind.CHARGE_OR_INTEREST)
                .count();
        if (transfers > 1 || references.contains(" ")) {
            return Detail.SEVERAL;
        }
        return references.isEmpty() ? Detail.BARE : Detail.ONE_REFERENCE;
    }

    /** Returns the other party's IBAN. A national or a masked number is none, since another format would not have the same. */
    @Nullable
    String payer() {
        try {
            return entry.counterpartyIban() == null ? null : new Iban(entry.counterpartyIban()).value();
        } catch (IllegalArgumentException noIban) {
            return null;
        }
    }

    /** Returns the other party's name with the entry's own ids, or null if it has none of them. */
    @Nullable
    String particulars() {
        String all = Stream.of(entry.counterpartyName(), entry.endToEndId(), entry.structuredReference())
                .filter(Objects::nonNull)
                .collect(Collectors.joining(" "));
        return all.isEmpty() ? null : all.toLowerCase(Locale.ROOT);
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
