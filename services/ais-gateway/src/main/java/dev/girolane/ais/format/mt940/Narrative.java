package dev.girolane.ais.format.mt940;

import dev.girolane.ais.entry.DebitFacts;
import dev.girolane.ais.format.Values;
import dev.girolane.money.Bic;
import dev.girolane.money.Iban;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What field 86 says, in numbered subfields ({@code ?20…}), in tagged ones ({@code /REMI/…}) or as free text. The other party is
 * given only where the bank itself names it.
 *
 * @param businessCode the digits before numbered subfields, or nothing
 * @param debit with no code, unless the layout itself shows one that no payer could have typed
 */
record Narrative(
        String text,
        @Nullable String endToEndId,
        @Nullable String name,
        @Nullable String iban,
        @Nullable Bic bic,
        String businessCode,
        DebitFacts debit) {
    private static final Pattern ABN_AMRO =
            Pattern.compile("\\s*SEPA [A-Za-z. ]{1,40}IBAN: ?([A-Z]{2}\\d{2}[A-Z0-9]{11,30}?)\\s*BIC:");

    /** @param lines as the file breaks them, which may be anywhere */
    static Narrative of(List<String> lines, boolean credit) {
        String joined = String.join("", lines);
        return NumberedSubfields.read(joined)
                .or(() -> TaggedSubfields.read(joined, credit))
                .orElseGet(() -> free(lines));
    }

    static Narrative free(List<String> lines) {
        return new Narrative(String.join(" ", lines), null, null, null, null, "", DebitFacts.NONE);
    }

    /** Returns whether the field is free text. A first line that is only a code is not, because subfields may follow. */
    static boolean isFree(String firstLine) {
        return !firstLine.strip().matches("\\d{0,4}")
                && !NumberedSubfields.opens(firstLine)
                && !TaggedSubfields.opens(firstLine);
    }

    /** ABN AMRO's free text starts with the kind of transfer and the other party's account, before anything that a payer wrote. */
    static @Nullable String abnAmroIban(List<String> lines) {
        Matcher start = ABN_AMRO.matcher(String.join("", lines));
        return start.lookingAt() ? iban(start.group(1)) : null;
    }

    static @Nullable String iban(@Nullable String text) {
        return Values.ibanIn(text).map(Iban::value).orElse(null);
    }
}
