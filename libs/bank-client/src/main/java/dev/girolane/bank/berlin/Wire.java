package dev.girolane.bank.berlin;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.PropertyNamingStrategies.LowerCamelCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import dev.girolane.bank.Malformed;
import dev.girolane.bank.order.AccountNumber;
import dev.girolane.money.Codes;
import dev.girolane.money.Iban;
import dev.girolane.money.Money;
import java.math.BigDecimal;
import java.net.URI;
import java.net.URLDecoder;
import java.util.Currency;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jilt.Builder;
import org.jilt.BuilderStyle;
import org.jspecify.annotations.Nullable;

/** The types that all of the protocol's services use. */
public final class Wire {
    private Wire() {}

    @Schema(name = "Psd2Amount")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record Amount(String currency, String amount) {
        public static Amount of(Money money) {
            return new Amount(
                    money.currency().getCurrencyCode(), money.toDecimal().toPlainString());
        }

        public Money toMoney() {
            return Money.ofDecimal(new BigDecimal(amount), Codes.currency(currency));
        }

        /** Parses an amount to be paid, which must be positive and within the platform's limit. */
        public static Money payable(String path, @Nullable Amount given) {
            Amount amount = Malformed.required(path, given);
            return payable(
                    path + ".amount",
                    amount.amount(),
                    Malformed.parse(path + ".currency", amount.currency(), Codes::currency));
        }

        public static Money payable(String path, @Nullable String given, Currency currency) {
            String digits = Malformed.required(path, given).strip();
            Malformed.unless(
                    digits.matches("[0-9]{1,14}(\\.[0-9]{1,8})?"),
                    path,
                    "must be a positive decimal with a point, such as 1230.50");
            Money money = Malformed.parse(path, digits, text -> Money.ofDecimal(new BigDecimal(text), currency));
            Malformed.unless(
                    money.isPositive() && !money.exceedsLargestPayment(),
                    path,
                    "must be more than zero and at most " + new Money(Money.MAX_PAYMENT_MINOR_UNITS, currency));
            return money;
        }
    }

    @Schema(name = "Psd2AccountReference")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record AccountReference(
            @Nullable String iban,

            @JsonAlias("otherAccountIdentification") @Nullable
            String bban,

            @Nullable String currency,
            @Nullable String maskedPan) {
        public AccountReference(@Nullable String iban, @Nullable String bban, @Nullable String currency) {
            this(iban, bban, currency, null);
        }

        public static AccountReference ofCard(String maskedPan, @Nullable String currency) {
            return new AccountReference(null, null, currency, maskedPan);
        }

        public static AccountReference of(AccountNumber number, @Nullable String currency) {
            boolean iban = number.form() == AccountNumber.Form.IBAN;
            return new AccountReference(iban ? number.value() : null, iban ? null : number.value(), currency);
        }

        public static AccountReference of(Iban iban) {
            return new AccountReference(iban.value(), null, null);
        }
    }

    @Schema(name = "Psd2Link")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record Link(String href) {
        /** Some banks give a link as bare text. */
        @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
        public static Link of(String href) {
            return new Link(href);
        }

        /** Returns the link as a URL to send a browser to. Only http and https are accepted. */
        public URI page() {
            URI url = URI.create(href.strip());
            if (!"https".equals(url.getScheme()) && !"http".equals(url.getScheme())) {
                throw new IllegalArgumentException("the bank's redirect is not a web address");
            }
            return url;
        }
    }

    @Schema(name = "Psd2Links")
    @JsonNaming(LowerCamelCaseStrategy.class)
    @Builder(style = BuilderStyle.STAGED, toBuilder = "from")
    public record Links(
            @Nullable Link scaRedirect,
            @JsonProperty("scaOAuth") @Nullable Link scaOAuth,
            @Nullable Link scaStatus,
            @Nullable Link confirmation,
            @Nullable Link selectAuthenticationMethod,
            @Nullable Link self,
            @Nullable Link status,
            @Nullable Link startAuthorisation,
            @Nullable Link startAuthorisationWithTransactionAuthorisation) {
        public static final Links NONE = LinksBuilder.links().build();

        /** Returns the links of a payment, a basket or a consent that offer to start its authorisation. */
        public static Links of(String path) {
            Link start = new Link(path + "/authorisations");
            return LinksBuilder.links()
                    .self(new Link(path))
                    .status(new Link(path + "/status"))
                    .startAuthorisation(start)
                    .startAuthorisationWithTransactionAuthorisation(path.contains("payments/") ? start : null)
                    .build();
        }

        /** Returns the page to which a bank's links send the holder, if they name one. */
        public static @Nullable URI redirect(@Nullable Links links) {
            return links == null || links.scaRedirect() == null
                    ? null
                    : links.scaRedirect().page();
        }

        public Links withAuthorisation(Links sca) {
            return LinksBuilder.from(sca)
                    .self(self)
                    .status(status)
                    .startAuthorisation(startAuthorisation)
                    .build();
        }

        public static Links ofAuthorisation(String path, @Nullable String redirect, @Nullable String oauth) {
            return LinksBuilder.links()
                    .scaRedirect(redirect == null ? null : new Link(redirect))
                    .scaOAuth(oauth == null ? null : new Link(oauth))
                    .scaStatus(new Link(path))
                    .build();
        }

        /** Returns the id of the authorisation that a bank has started by itself, which only its links tell. */
        public @Nullable String authorisationId() {
            return Stream.of(scaStatus, selectAuthenticationMethod, confirmation)
                    .filter(link ->
                            link != null && link.href() != null && link.href().contains("authorisations/"))
                    .findFirst()
                    .map(link -> URLDecoder.decode(
                            link.href()
                                    .replaceFirst(".*authorisations/([^/?]*).*", "$1")
                                    .replace("+", "%2B"),
                            UTF_8))
                    .orElse(null);
        }
    }

    @Schema(name = "Psd2Remittance")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record Remittance(
            String reference,
            @JsonAlias("SCORorQRRorIPI") @Nullable String referenceType,
            @Nullable String referenceIssuer) {
        /** Older versions of the standard have only the text. */
        @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
        public static Remittance of(String reference) {
            return new Remittance(reference, null, null);
        }
    }

    @Schema(name = "Psd2Message")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record TppMessage(
            String category,
            String code,
            @Nullable String path,
            @Nullable String text) {}

    @Schema(name = "Psd2Errors")
    @JsonNaming(LowerCamelCaseStrategy.class)
    public record Errors(@Nullable List<TppMessage> tppMessages) {}
}
