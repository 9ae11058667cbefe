package dev.girolane.collections.payin.checkout;

import static dev.girolane.collections.payin.checkout.Visitor.PHRASES;
import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.debit.DebitReason;
import dev.girolane.model.json.Json;
import dev.girolane.money.Money;
import dev.girolane.runtime.language.Language;
import java.time.Instant;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.FieldSource;

class PhrasesTest {
    @ParameterizedTest
    @FieldSource("dev.girolane.runtime.language.Language#OF_EVERY_PAGE")
    void hasEveryPhraseWithTheSamePlaces(Language language) {
        assertThat(PHRASES.outline(language)).isEqualTo(PHRASES.outline(Language.EN));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "fr_FR|de|IT|fr-FR",
                "de-AT|''|''|de-AT",
                "ja|'da, pl;q=0.4, sv;q=0.9'|IT|sv-SE",
                "''|'de;q=0, -, ;;, nl;q=0.1'|''|nl-NL",
                "''|'ja, *'|at|de-AT",
                "''|''|CZ|cs-CZ",
                "''|''|XX|en-GB",
                "no|fi|DK|en-GB",
                "pt|''|''|pt-PT"
            })
    void choosesThePaymentsLanguageThenTheBrowsersThenTheCountrys(
            String tag, String acceptLanguage, String country, String expected) {
        assertThat(PHRASES.choose(List.of(tag), acceptLanguage, country)
                        .locale()
                        .toLanguageTag())
                .isEqualTo(expected);
    }

    @Test
    void aValueStaysText() {
        assertThat(PHRASES.choose(List.of(), "", "").fill("collects", "{1} $1 \\", "B"))
                .isEqualTo("{1} $1 \\ collects this payment for B.");
    }

    @Test
    void writesADateInTheLocalesForm() {
        assertThat(PHRASES.choose(List.of("de"), "", "").time(Instant.parse("2027-03-04T15:30:00Z")))
                .contains("4. März 2027", "15:30 UTC");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"en|EUR|1234.50", "de|EUR|1234,50", "de-CH|CHF|1234.50", "sv|SEK|1234,50", "fr|JPY|123450"})
    void aCopiedAmountHasTheDecimalSignThatIsShown(String tag, String currency, String copied) {
        assertThat(PHRASES.choose(List.of(tag), "", "").figure(new Money(123_450, Currency.getInstance(currency))))
                .isEqualTo(copied);
    }

    @ParameterizedTest
    @EnumSource(Language.class)
    void aPayersEmailIsInEveryLanguageThatAScheduleSpeaks(Language language) {
        Map<String, Set<String>> needed = new HashMap<>(PHRASES.outline(Language.EN));
        needed.keySet()
                .removeIf(key -> !key.matches("(mail|money|debit)\\..*")
                        || key.matches("debit\\.(or_pay|submitted|collected|nothing_to_do)"));

        assertThat(MailPayer.PHRASES.outline(language)).containsAllEntriesOf(needed);
        assertThat(MailPayer.PHRASES.choose(List.of(language.code()), "", "").language())
                .isEqualTo(language);
    }

    @ParameterizedTest
    @EnumSource(DebitReason.class)
    void everyReasonForADebitsFailureHasAPhrase(DebitReason reason) {
        assertThat(PHRASES.outline(Language.EN)).containsKey("debit.reason." + Json.name(reason));
    }
}
