package dev.girolane.bank.nordea;

import static dev.girolane.bank.order.Credit.cut;

import dev.girolane.bank.order.Credit;
import dev.girolane.bank.order.PaymentOrder;
import org.jspecify.annotations.Nullable;

/** A payment's texts, within the lengths that Nordea gives for each country. */
final class NordeaTexts {
    private static final int LONGEST_NOTE = 20;

    private NordeaTexts() {}

    static String name(PaymentOrder order) {
        return cut(
                order.first().name(),
                switch (NordeaRules.country(order)) {
                    case "SE" -> 35;
                    case "NO" -> 30;
                    default -> 70;
                });
    }

    /**
     * A message that starts with the end-to-end id is cut, but never into that id, by which the creditor knows the payment. Any other
     * may need all of its text, so it goes whole, for the bank to take or refuse.
     */
    static @Nullable String message(PaymentOrder order) {
        Credit credit = order.first();
        String message = credit.message();
        String id = credit.leadingId();
        if (message == null || id == null) {
            return message;
        }
        int longest = switch (credit.account().form()) {
            case BANKGIRO -> 150;
            case PLUSGIRO -> 25;
            case IBAN, BBAN ->
                switch (NordeaRules.country(order)) {
                    case "SE" -> 12;
                    case "DK" -> 40;
                    default -> 140;
                };
        };
        return cut(message, Math.max(longest, id.length()));
    }

    static @Nullable String note(PaymentOrder order) {
        String note = order.first().note();
        return note == null ? null : cut(note, LONGEST_NOTE);
    }
}
