package dev.girolane.collections.core.credit;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.girolane.model.feed.BankEntry;
import dev.girolane.money.CreditorReference;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a debit may repeat of the credit that it takes back: its references, and digests of its end-to-end id, its text and its
 * payer's account. The SQL function {@code mark} makes the same digests.
 */
public record Marks(Set<String> values) {
    private static final Pattern NOT_LETTER_OR_DIGIT = Pattern.compile("[^0-9A-Za-z]+");
    private static final String NO_END_TO_END_ID = "NOTPROVIDED";
    private static final int DIGEST_BYTES = 8;

    /** Each mark starts with its kind's letter. */
    public enum Kind {
        REFERENCE("R"),
        END_TO_END_ID("E"),
        TEXT("T"),
        ACCOUNT("A");

        private final String letter;

        Kind(String letter) {
            this.letter = letter;
        }
    }

    public static Marks of(BankEntry entry, Collection<CreditorReference> references) {
        return new Marks(Stream.of(
                        references.stream().map(CreditorReference::value),
                        digest(Kind.END_TO_END_ID, entry.endToEndId()),
                        digest(Kind.TEXT, entry.text()),
                        digest(Kind.ACCOUNT, entry.counterpartyIban()))
                .flatMap(Function.identity())
                .collect(Collectors.toUnmodifiableSet()));
    }

    public static Marks parse(String stored) {
        return new Marks(stored.isEmpty() ? Set.of() : Set.copyOf(List.of(stored.split(" "))));
    }

    public String stored() {
        return values.stream().sorted().collect(Collectors.joining(" "));
    }

    public boolean has(CreditorReference reference) {
        return values.contains(reference.value());
    }

    public Set<String> references() {
        return ofKind(Kind.REFERENCE).collect(Collectors.toSet());
    }

    public boolean shares(Kind kind, Marks other) {
        return ofKind(kind).anyMatch(other.values::contains);
    }

    /** Whether both have such a mark, and not the same. */
    public boolean contradicts(Kind kind, Marks other) {
        return ofKind(kind).findAny().isPresent()
                && other.ofKind(kind).findAny().isPresent()
                && !shares(kind, other);
    }

    /** Banks change the case, spacing and punctuation of what they repeat. */
    public static String plain(String text) {
        return NOT_LETTER_OR_DIGIT.matcher(text).replaceAll("").toUpperCase(Locale.ROOT);
    }

    private Stream<String> ofKind(Kind kind) {
        return values.stream().filter(mark -> mark.startsWith(kind.letter));
    }

    private static Stream<String> digest(Kind kind, @Nullable String text) {
        return Stream.ofNullable(text)
                .map(Marks::plain)
                .filter(plain -> !plain.isEmpty() && !plain.equals(NO_END_TO_END_ID))
                .map(plain -> kind.letter + HexFormat.of().formatHex(sha256(plain), 0, DIGEST_BYTES));
    }

    private static byte[] sha256(String text) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
