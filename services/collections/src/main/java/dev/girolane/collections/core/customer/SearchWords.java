package dev.girolane.collections.core.customer;

import dev.girolane.model.Mode;
import dev.girolane.model.customer.CustomerDetails;
import dev.girolane.model.id.AccountId;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a customer is found by, and what a search asks for, in the syntax of Postgres's text search. No word holds a quote. */
public final class SearchWords {
    private static final int LONGEST_WORD = 60;

    private SearchWords() {}

    /** Gives a {@code tsvector}. */
    public static String of(Customer customer) {
        CustomerDetails details = customer.details();
        Stream<String> words = Stream.of(
                        details.name(), details.email(), details.reference(), ReferenceKeys.of(details.reference()))
                .filter(Objects::nonNull)
                .flatMap(SearchWords::quoted);
        return Stream.concat(Stream.of(owner(customer.account(), customer.mode())), words)
                .distinct()
                .collect(Collectors.joining(" "));
    }

    /**
     * Gives a {@code tsquery} in which each word may be a beginning, or nothing if the text has no word. The words run together
     * count too, so that "K-1001" finds the reference K1001.
     */
    public static Optional<String> query(AccountId account, Mode mode, String text) {
        String each = beginnings(text);
        String joined = beginnings(Objects.toString(ReferenceKeys.of(text), ""));
        return each.isEmpty()
                ? Optional.empty()
                : Optional.of(owner(account, mode) + " & (" + each + (joined.isEmpty() ? "" : " | " + joined) + ")");
    }

    private static String beginnings(String text) {
        return quoted(text).map(word -> word + ":*").collect(Collectors.joining(" & "));
    }

    private static Stream<String> quoted(String text) {
        return Names.words(text).stream()
                .map(word -> word.codePointCount(0, word.length()) > LONGEST_WORD
                        ? word.substring(0, word.offsetByCodePoints(0, LONGEST_WORD))
                        : word)
                .map(word -> "'" + word + "'");
    }

    private static String owner(AccountId account, Mode mode) {
        return "'=" + account + "=" + mode + "'";
    }
}
