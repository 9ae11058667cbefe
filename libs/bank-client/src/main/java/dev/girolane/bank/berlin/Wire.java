package dev.girolane.bank.berlin;

import dev.girolane.money.Codes;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The types that both of the protocol's services use. */
public final class Wire {
    private Wire() {}

    public record Amount(String currency, String amount) {
        public static Amount of(Money money) {
            return new Amount(
                    money.currency().getCurrencyCode(), money.toDecimal().toPlainString());
        }

        public Money toMoney() {
            return Money.ofDecimal(new BigDecimal(amount), Codes.currency(currency));
        }
    }

    public record AccountReference(
            @Nullable String iban, @Nullable String currency) {
        public static AccountReference of(Iban iban) {
            return new AccountReference(iban.value(), null);
        }
    }

    public record Link(String href) {}

    public record Links(
            @Nullable Link scaRedirect, @Nullable Link status) {}

    public record Remittance(
            String reference,
            @Nullable String referenceType,
            @Nullable String referenceIssuer) {}

    public record TppMessage(
            String category, String code, @Nullable String text) {}

    public record Errors(@Nullable List<TppMessage> tppMessages) {}
}
