package dev.girolane.portal.bank;

import dev.girolane.model.statement.Author;
import dev.girolane.portal.page.Formats;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Something that a person did to a collection account or its entries. */
public record Correction(String action, String object, List<Change> changes, Author author, Instant createdAt) {
    public record Change(
            String field, @Nullable String before, @Nullable String after) {
        private static final Set<String> AMOUNTS =
                Set.of("amount", "opening_balance", "auto_return_limit", "tolerance");

        public String shown(Currency currency) {
            return Formats.field(field) + ": " + value(before, currency) + " → " + value(after, currency);
        }

        private String value(@Nullable String text, Currency currency) {
            return text != null && AMOUNTS.contains(field)
                    ? Formats.money(Long.valueOf(text), currency)
                    : Formats.text(text);
        }
    }
}
