package dev.girolane.bank.order;

import dev.girolane.money.Bic;
import dev.girolane.money.Country;
import dev.girolane.money.CreditorReference;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import dev.girolane.money.SepaText;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One amount to one creditor.
 *
 * @param message for the creditor
 * @param note for the debtor's own statement
 */
public record Credit(
        Money amount,
        AccountNumber account,
        String name,
        @Nullable Bic agent,
        @Nullable Address address,
        @Nullable String endToEndId,
        @Nullable String message,
        @Nullable Reference reference,
        @Nullable String note) {

    public record Address(
            @Nullable String street,
            @Nullable String building,
            @Nullable String postCode,
            @Nullable String town,
            Country country) {
        @Override
        public String toString() {
            return "Address[hidden]";
        }
    }

    /** Makes a credit with the platform's reference, which goes as the end-to-end id and, for banks that drop that, starts the message.
     * Where it has a number, only that does, since the message may be cut to twelve characters.
     */
    public static Credit referenced(Money amount, Iban iban, String name, CreditorReference reference, String message) {
        return new Credit(
                amount,
                AccountNumber.of(iban),
                SepaText.name(name),
                null,
                null,
                reference.value(),
                SepaText.of(reference.number().orElse(reference.value()) + " " + message, 140),
                null,
                null);
    }

    public Credit with(@Nullable Bic otherAgent, @Nullable Address otherAddress) {
        return new Credit(amount, account, name, otherAgent, otherAddress, endToEndId, message, reference, note);
    }

    /** Returns the end-to-end id, or the number in it, if the message starts with that. */
    public @Nullable String leadingId() {
        return message == null || endToEndId == null
                ? null
                : Stream.concat(
                                Stream.of(endToEndId),
                                CreditorReference.findIn(endToEndId).stream().flatMap(own -> own.number().stream()))
                        .filter(message::startsWith)
                        .findFirst()
                        .orElse(null);
    }

    /** Shortens a text to the number of characters that a bank's field holds. */
    public static String cut(String text, int longest) {
        int length = Math.min(longest, text.codePointCount(0, text.length()));
        return text.substring(0, text.offsetByCodePoints(0, length)).strip();
    }

    /** Returns the text that the creditor's statement shows. */
    public String remittance() {
        return Stream.of(reference == null ? null : reference.value(), message)
                .filter(Objects::nonNull)
                .collect(Collectors.joining(" "));
    }

    @Override
    public String toString() {
        return "Credit[" + amount + "]";
    }
}
