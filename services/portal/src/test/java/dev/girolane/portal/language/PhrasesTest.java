package dev.girolane.portal.language;

import static org.assertj.core.api.Assertions.assertThat;

import dev.girolane.model.account.AccountStatus;
import dev.girolane.model.account.KybStatus;
import dev.girolane.model.account.Role;
import dev.girolane.model.json.Json;
import dev.girolane.model.ledger.LedgerAccount;
import dev.girolane.model.ledger.Purpose;
import dev.girolane.model.order.FinancedOrderView;
import dev.girolane.model.order.PromotionCodeView;
import dev.girolane.model.order.ShopOrderView;
import dev.girolane.model.outbound.OutboundStatus;
import dev.girolane.model.outbound.RefundView;
import dev.girolane.model.outbound.WaitingFor;
import dev.girolane.model.payment.FailureReason;
import dev.girolane.model.payment.InstructionStatus;
import dev.girolane.model.payment.PaymentStatus;
import dev.girolane.model.schedule.CycleView;
import dev.girolane.model.schedule.ScheduleView;
import dev.girolane.portal.Sources;
import dev.girolane.runtime.language.Language;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PhrasesTest {
    private final Map<String, Set<String>> english = Phrases.BOOK.outline(Language.EN);
    private final Map<Path, String> templates = Sources.endingIn(".html");

    @Test
    void germanHasEveryPhraseWithTheSamePlaces() {
        assertThat(Phrases.BOOK.outline(Language.DE)).isEqualTo(english);
    }

    @Test
    void theKeysThatPagesNameAreThoseThatThereAre() {
        String pages = String.join("\n", templates.values());
        String code = String.join("\n", Sources.endingIn(".java").values());
        Set<String> named = Stream.of(
                        Sources.find(pages, "\\bsay:(\\w+)"),
                        Sources.find(pages, "heads='([^']+)'").flatMap(heads -> Sources.find(heads, "(\\w+)")),
                        Sources.find(code, "\\bsay\\(\\s*\"(\\w+)\""))
                .flatMap(Function.identity())
                .collect(Collectors.toSet());

        // A key with a dot is made from a constant of the API's.
        assertThat(named)
                .containsExactlyInAnyOrderElementsOf(english.keySet().stream()
                        .filter(key -> !key.contains("."))
                        .toList());
    }

    @Test
    void aPhraseThatTakesValuesIsGivenSome() {
        assertThat(Sources.find(String.join("\n", templates.values()), "\\bsay:(\\w++)(?!\\()"))
                .allSatisfy(key -> assertThat(english.get(key)).as(key).isEmpty());
    }

    @Test
    void noTemplateHasWordsOfItsOwn() {
        templates.forEach((file, text) -> {
            String markup = text.replaceAll("(?s)\\{!.*?!}|\\{\\|.*?\\|}|<code.*?</code>", "")
                    .replaceAll("\\{[^}]*}", "");
            assertThat(Jsoup.parse(markup).text().replace("Girolane", ""))
                    .as(file.toString())
                    .doesNotContainPattern("[A-Za-z]");
            assertThat(text)
                    .as(file.toString())
                    .doesNotContainPattern("\\{#[^}]* (label|hint|title|submit|confirm|empty)=['\"]\\w");
        });
    }

    @ParameterizedTest
    @ValueSource(
            classes = {
                PaymentStatus.class,
                InstructionStatus.class,
                FailureReason.class,
                OutboundStatus.class,
                WaitingFor.class,
                RefundView.Kind.class,
                Purpose.class,
                LedgerAccount.class,
                ScheduleView.Status.class,
                CycleView.Status.class,
                ShopOrderView.Status.class,
                FinancedOrderView.Status.class,
                PromotionCodeView.Status.class,
                AccountStatus.class,
                KybStatus.class,
                Role.class
            })
    void everyStatusHasAWord(Class<? extends Enum<?>> type) {
        assertThat(type.getEnumConstants())
                .allSatisfy(constant -> assertThat(english).containsKey("word." + Json.name(constant)));
    }

    @Test
    void anEventIsNamedByItsObjectAndWhatHappened() {
        assertThat(Stream.of("en", "de")
                        .map(language ->
                                new Terms(Phrases.BOOK.forTag(language).orElseThrow()).constant("api_key.revoked")))
                .containsExactly("API key revoked", "API-Schlüssel: Widerrufen");
    }
}
